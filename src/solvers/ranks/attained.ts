/** The moments of the service that a job gets up to an age. */

import type { Distribution } from '../../distributions/distribution';
import type { PartialMoments } from '../../distributions/table/partial-moments';
import { EPSILON, Refusal } from '../../numerics/estimate';
import { NODES, roughness, WEIGHTS } from '../../numerics/gauss';
import { perObject } from '../../numerics/memo';
import { countUpTo } from '../../numerics/roots';
import { RunningTotal } from '../../numerics/sums';
import { type Attained, bySteps } from './attained-steps';

export type { Attained };

/** With atoms alone, running sums make this a binary search. */
function overAtoms({ atoms }: Distribution): (age: number) => Attained {
  const { sizes, masses, count } = atoms;
  const [work, second, third, excess] = [0, 1, 2, 3].map(() => new Float64Array(count + 1));
  const [works, seconds, thirds, excesses] = [0, 1, 2, 3].map(() => new RunningTotal());
  for (let i = 0; i < count; i++) {
    work[i + 1] = works.add(masses[i] * sizes[i]);
    second[i + 1] = seconds.add(masses[i] * sizes[i] * sizes[i]);
    third[i + 1] = thirds.add(masses[i] * sizes[i] ** 3);
  }
  for (let i = count - 2; i >= 0; i--) excess[i] = excesses.add((sizes[i + 1] - sizes[i]) * atoms.above(sizes[i]));
  return (age) => {
    const i = countUpTo(sizes, age);
    const survival = atoms.massFrom(i);
    const left = i < count ? excess[i] + (sizes[i] - age) * survival : 0;
    return {
      age,
      cdf: atoms.below(age),
      survival,
      capped: work[i] + age * survival,
      excess: left,
      second: second[i] + age * age * survival,
      third: third[i] + age * age * (age * survival),
    };
  };
}

function fromTable(sizes: Distribution, age: number): Attained {
  const { cdf, survival, workCapped, excess, secondCappedOverX, thirdCappedOverX2 } = sizes.table().momentsAt(age);
  const [second, third] = [age * secondCappedOverX, age * (age * thirdCappedOverX2)];
  return { age, cdf, survival, capped: workCapped, excess, second, third };
}

export const attainedBy = perObject((sizes: Distribution): ((age: number) => Attained) => {
  const finite = sizes.continuous ? bySteps(sizes, (age) => fromTable(sizes, age)) : overAtoms(sizes);
  return (age) =>
    age < Infinity
      ? finite(age)
      : {
          age,
          cdf: 1,
          survival: 0,
          capped: sizes.table().mean,
          excess: 0,
          second: sizes.moment(2).value,
          get third() {
            return sizes.moment(3).value;
          },
        };
});

/** The share of jobs that finish between two ages, as a difference on whichever side is smaller. */
export function finishedBetween(from: Attained, to: Attained): number {
  return to.cdf < from.survival ? to.cdf - from.cdf : from.survival - to.survival;
}

/** The mean service given between two ages, likewise. */
export function serviceBetween(from: Attained, to: Attained): number {
  return to.capped < from.excess ? to.capped - from.capped : from.excess - to.excess;
}

/** A stretch of ages. */
export type Stretch = [from: number, to: number];

/** A moment of the service in a stretch, summed over the jobs that finish in it and those that pass it. */
function summed(sizes: Distribution, [from, to]: Stretch, order: 2 | 3): number {
  const survival = to < Infinity ? sizes.survival(to) : 0;
  const power = (length: number, weight: number): number => weight * length * length * (order === 3 ? length : 1);
  let sum = survival > 0 ? power(to - from, survival) : 0;
  if (sizes.continuous) {
    const relative = ({ size }: PartialMoments): number =>
      size < Infinity ? power(size - from, 1 / size / size) : Number(order === 2);
    return sum + sizes.table().expect('bySquare', relative, { from, to, tolerance: 1e-6 }).value;
  }
  const { atoms } = sizes;
  for (let i = countUpTo(atoms.sizes, from); atoms.sizes[i] <= to; i++)
    sum += power(atoms.sizes[i] - from, atoms.masses[i]);
  return sum;
}

/** The same from the running moments, unless their rounding would show in the sum of it and `rest`. */
function byDifference(from: Attained, to: Attained, order: 2 | 3, rest: number): number | undefined {
  const [whole, { age }] = [order === 2 ? to.second : to.third, from];
  if (whole === Infinity) return whole;
  const service = serviceBetween(from, to);
  const second = to.second - from.second - 2 * age * service;
  const difference = order === 2 ? second : whole - from.third - 3 * age * (second + age * service);
  // The rounding of the second moment enters the third times the age.
  const rounded = order === 2 ? whole : Math.max(whole, age * to.second);
  return rest + difference < 1e-4 * rounded ? undefined : difference;
}

/** The same as k∫(t − from)^(k − 1)·P(X > t) dt by one Gauss rule, if the stretch is short and smooth enough for that. */
function ifShort(sizes: Distribution, [from, to]: Stretch, order: 2 | 3, rest: number): number | undefined {
  const width = to - from;
  const isInside = (size: number): boolean => size > from && size < to;
  if (sizes.atoms.count > 0 || !(width < from / 4) || sizes.continuous!.breaks.some(isInside)) return undefined;
  const terms = WEIGHTS.map((weight, i) => {
    const length = (width * (1 + NODES[i])) / 2;
    return ((weight * order * width) / 2) * sizes.survival(from + length) * length * (order === 3 ? length : 1);
  });
  const sum = terms.reduce((a, b) => a + b);
  // The rounding of ages shows in the samples, and in the width as much.
  const jitter = (8 * EPSILON * to) / width;
  return roughness(terms) < 1e-10 * (rest + sum) + jitter * sum ? sum : undefined;
}

/** ΣE[Oᵢ^order], where Oᵢ is the service that a job gets in each stretch. None is followed beyond `reach`. */
export function momentOver(sizes: Distribution, stretches: Stretch[], order: 2 | 3, reach: number): number {
  const attained = attainedBy(sizes);
  let sum = 0;
  for (const stretch of stretches) {
    if (!sizes.continuous) {
      sum += summed(sizes, stretch, order);
      continue;
    }
    // No later stretch can add more than this.
    if (sizes.survival(stretch[0]) * reach ** order < 1e-13 * sum) break;
    const part =
      ifShort(sizes, stretch, order, sum) ??
      byDifference(attained(stretch[0]), attained(stretch[1]), order, sum) ??
      summed(sizes, stretch, order);
    // Its ends are placed to 1e-12 of the age.
    const isBlurred = stretch[1] - stretch[0] < 1e-10 * stretch[0] && stretch[1] - stretch[0] > 1e3 * sizes.mean.value;
    if (isBlurred && part > 1e-8 * sum)
      throw new Refusal(
        'This rank dips at ages too large to place the dips, and the tail is heavy enough for them to count.',
      );
    sum += part;
  }
  return sum;
}
