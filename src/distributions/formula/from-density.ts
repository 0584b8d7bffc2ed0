import { brief } from '../../numerics/format';
import { Piecewise } from '../../numerics/piecewise';
import { firstWhere } from '../../numerics/roots';
import { BadArgument } from '../bad-argument';
import type { DistributionSpec, Tail } from '../spec';
import { FAINT, integrandHead, lastClear, lastVisible, measureTail, NO_HEAD } from './ends';
import {
  beforeOverflow,
  findBreaks,
  type Formula,
  FORMULA_ERROR,
  nonNegativeValue,
  RANGE_HINT,
  scanGrid,
} from './formula';
import { RunningMass } from './running-mass';

export function densitySpec(formula: Formula, min: number, max: number): DistributionSpec {
  const typed = (x: number): number => formula.at(x).high;
  const grid = beforeOverflow(scanGrid(min, max), typed, (x) => Math.abs(x * typed(x)) < 1e-30);
  const density = nonNegativeValue(formula, 'density');
  const [least, most] = [grid[0], grid[grid.length - 1]];
  const breaks = findBreaks(
    (x) => formula.branch(x),
    grid,
    (x) => x * typed(x) > 1e-40,
  );
  const probes = [...grid, ...breaks.flatMap((x) => [x * (1 - 1e-9), x * (1 + 1e-9)])]
    .filter((x) => x >= least && x <= most)
    .sort((a, b) => a - b);
  const weight = (x: number): number => x * density(x);
  const weights = probes.map(weight);
  const peak = probes[weights.indexOf(Math.max(...weights))];
  if (weight(peak) === 0) throw new BadArgument('The density is 0 everywhere.', 'expr');

  const lastSeen = probes[weights.findLastIndex((value) => value > FAINT)];
  const stop = breaks.find((x) => Math.abs(x / lastSeen - 1) < 2e-9 && density(x * (1 + 1e-9)) === 0) ?? max;
  const end =
    stop < Infinity
      ? stop
      : trustedEnd(
          weight,
          probes.filter((x) => x >= peak),
          breaks,
        );
  if (stop === Infinity && weight(end) >= weight(peak) / 2) throw diverges(Infinity);
  // Behind a deep valley, the tail is that of the last mode alone.
  const lastMode =
    probes.findLast(
      (x, i) =>
        x > peak &&
        x < end &&
        weights[i] > SOLID &&
        weights.slice(probes.indexOf(peak), i).some((low) => low < 1e-6 * weights[i]) &&
        weights[i] >= weights[i - 1] * (1 - 1e-6),
    ) ?? peak;
  let tail: Tail = stop < Infinity ? { kind: 'bounded' } : measureTail(weight, lastMode, end);
  const { head, headDoubt = 0 } = min > 0 ? NO_HEAD : integrandHead(weight, least, Math.max(peak, 1e20 * least));
  if (head <= 0 || (tail.kind === 'power' && tail.index <= tail.doubt)) {
    throw diverges(head <= 0 ? 0 : Infinity);
  }

  const first = min > 0 ? min : probes[Math.max(0, weights.findIndex((value) => value > FAINT) - 1)];
  const inner = breaks.filter((x) => x > first && x < end);
  const fitted = new Piecewise(density, [first, ...inner, end]);
  const mass = new RunningMass(
    density,
    fitted,
    head,
    tail.kind === 'power' ? tail.index : Infinity,
    inner.filter((x) => x > first * (1 + 1e-6) && x < end * (1 - 1e-6)),
  );
  if (mass.divergesAt !== undefined) throw diverges(mass.divergesAt);
  const { whole } = mass;
  if (tail.kind === 'power') tail = { ...tail, terms: [{ ...tail.terms[0], weight: mass.above(end) / whole }] };
  return {
    continuous: {
      min,
      max: stop,
      density: (x) => mass.density(x) / whole,
      above: (x) => mass.above(x) / whole,
      below: (x) => mass.below(x) / whole,
      breaks: [...inner, firstWhere((x) => mass.below(x) >= whole / 2, least, end)],
      head,
      headDoubt,
    },
    tail,
    error: FORMULA_ERROR + (10 * fitted.noise + mass.error + (mass.below(least) * headDoubt) / head) / whole,
    warnings:
      Math.abs(whole - 1) > 1e-7 ? [`The density integrates to ${brief(whole, 8)}, so it was divided by that.`] : [],
  };
}

/** Down to this, x·density(x) is used however noisy it is. */
const SOLID = 1e-38;

/** How far the tail of x·density(x) can be followed. The sizes start at its peak. */
function trustedEnd(weight: (x: number) => number, sizes: number[], breaks: number[]): number {
  const last = Math.max(
    0,
    sizes.findLastIndex((x) => weight(x) > SOLID),
  );
  // A narrow mode is gone by the next size of the grid.
  const isSteep = weight(sizes[last]) > 1e20 * SOLID && last + 1 < sizes.length;
  const solid = isSteep
    ? firstWhere((x) => !(weight(x) > SOLID), sizes[last], sizes[last + 1]) * (1 - 1e-9)
    : sizes[last];
  const visible = lastVisible(weight, solid, sizes[sizes.length - 1]);
  const outward = [solid, ...sizes.filter((x) => x > solid && x < visible), visible];
  const noisy = lastClear(weight, outward, breaks, 1e-11);
  return noisy === visible ? visible : outward[Math.max(0, outward.indexOf(noisy) - 3)];
}

function diverges(toward: number): BadArgument {
  return new BadArgument(
    `The density's integral diverges: it is infinite toward ${brief(toward)}. ${RANGE_HINT}`,
    'expr',
  );
}
