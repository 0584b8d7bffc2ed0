/** Which way a rank of age and size moves with each. The formula for such ranks holds only if there is one way. */

import type { Distribution } from '../../distributions/distribution';
import { followBreaks, type Formula } from '../../distributions/formula/formula';
import { evenly, geometrically, sortedUnique, thinned } from '../../numerics/gauss';
import { NoFormula } from '../../queue/no-value';
import { FURTHEST } from './common';

type Rank = (age: number, size: number) => number;

const ONE_WAY = 'A rank that depends on size must only rise, or only fall, with age.';

/** Ages, as shares of the size. */
const SHARES = [
  ...geometrically(1e-15, 0.01, 30),
  ...evenly(0.02, 0.98, 49),
  ...geometrically(0.01, 1e-12, 20).map((rest) => 1 - rest),
];
/** The rank is followed in age for so many sizes, and through each of its breaks for a few. */
const [SAMPLED_SIZES, FOLLOWED_SIZES] = [50, 6];

/** The one direction in which the sequences move, 0 if none moves, or NaN if they disagree. */
export function commonTrend(sequences: number[][]): number {
  const signs = new Set<number>();
  for (const values of sequences) {
    values
      .slice(1)
      .forEach(
        (value, i) => Math.abs(value - values[i]) > 1e-13 * Math.abs(value) && signs.add(Math.sign(value - values[i])),
      );
  }
  return signs.size > 1 ? NaN : ([...signs][0] ?? 0);
}

/** A grid, with each place where the formula branches and both sides of it. A grid alone misses `size == 2`. */
export function throughBreaks(branch: (at: number) => number, grid: number[]): number[] {
  const beside = followBreaks(branch, grid).breaks.flatMap((at) => [at * (1 - 1e-9), at, at * (1 + 1e-9)]);
  return sortedUnique([...grid, ...beside.filter((at) => at > grid[0] && at < grid.at(-1)!)]);
}

/** A job of size 0 is computed as a tiny one, so their ranks must meet. */
function jumpsAtZero(formula: Formula, mean: number): boolean {
  const [own, tiny, small] = [0, 1e-60, 1e-30].map((share) => formula.at(0, share * mean).high);
  return Number.isFinite(own) && Math.abs(own - tiny) > Math.abs(small - tiny);
}

/**
 * Whether a rank that was moving goes flat with no branch of its formula to say so, as 1 − 1/size does in its last digit
 * and exp(size) by overflow. The jobs beyond would tie, which matters if they are many or their variance is infinite.
 */
function levelsOff(formula: Formula, sizes: Distribution, sample: number[]): boolean {
  const isHeavy = sizes.tail.kind === 'power' && sizes.tail.index <= 2;
  const far = isHeavy ? geometrically(sample.at(-1)!, FURTHEST, 60).slice(1) : [];
  const seen = [...sample.filter((size) => isHeavy || sizes.survival(size) > 1e-9), ...far].map((size) => ({
    rank: formula.at(0, size).high,
    branch: formula.branch(0, size),
    size,
  }));
  return seen.slice(2).some((next, i) => {
    const [before, middle] = [seen[i], seen[i + 1]];
    const isOneBranch = before.branch === middle.branch && middle.branch === next.branch;
    return isOneBranch && next.size > 1.001 * middle.size && before.rank !== middle.rank && middle.rank === next.rank;
  });
}

/** The job that is asked about may have a size that no other has, and a rank that moves another way. */
export function requireTrendAt(size: number, rank: Rank, withAge: number): void {
  const own = commonTrend([SHARES.map((share) => rank(share * size, size))]);
  if (own !== 0 && own !== (withAge || -1)) throw new NoFormula(ONE_WAY);
}

/** @param bulk a grid over the sizes that matter. Without a density, only the atoms do. */
export function trendsOf(
  rank: Rank,
  formula: Formula,
  sizes: Distribution,
  bulk: number[],
): [withAge: number, withSize: number] {
  if (sizes.atoms.at(0) > 0 && jumpsAtZero(formula, sizes.mean.value))
    throw new NoFormula('A rank that depends on size must not jump at size 0.');
  const atoms = [...sizes.atoms.sizes].filter((size) => size > 0);
  const all = sizes.continuous
    ? sortedUnique([...throughBreaks((size) => formula.branch(0, size), bulk), ...atoms])
    : atoms;
  const usual = sizes.continuous ? evenly(0.1, 0.999, FOLLOWED_SIZES).map((level) => sizes.quantile(level)) : [];
  const followed = [...usual, ...thinned(atoms, FOLLOWED_SIZES)].filter((size) => size > 0);
  const agesOf = (size: number): number[] => SHARES.map((share) => share * size);
  const withAge = commonTrend([
    ...thinned(all, SAMPLED_SIZES).map((size) => agesOf(size).map((age) => rank(age, size))),
    ...followed.map((size) =>
      throughBreaks((age) => formula.branch(age, size), agesOf(size)).map((age) => rank(age, size)),
    ),
  ]);
  if (Number.isNaN(withAge)) throw new NoFormula(ONE_WAY);
  const withSize = commonTrend([all.map((size) => rank(0, size))]);
  if (Number.isNaN(withSize)) throw new NoFormula('The rank on arrival must only rise, or only fall, with size.');
  if (levelsOff(formula, sizes, all))
    throw new NoFormula(
      'This rank levels off by rounding at large sizes, which would tie. Write one that keeps moving, such as size or -1 / size.',
    );
  return [withAge, withSize];
}
