/** Laws that involve all jobs alike: the work in the system, and the busy period. */

import { expectation } from '../../distributions/expectation';
import { Complex } from '../../numerics/complex';
import { add, divide, type Estimate, exact, multiply, power, scale, within } from '../../numerics/estimate';
import { invertLaplace } from '../../numerics/inversion';
import type { Queue } from '../queue';
import { delayLaw } from './lattice';
import type { LawParts } from './law';
import { atomicArrivals } from './preemptive';
import { curvatureUpTo, followRoot } from './work';

const NOISE = 1e-13;

type Tails = Required<Pick<LawParts, 'above' | 'exactly'>>;

/** s ↦ 1 − E[e^(−sV)] for the work V in the system (Pollaczek–Khinchine), and 1 − E[e^(−sX)]. */
export function workTransforms(queue: Queue): (s: Complex) => { work: Complex; size: Complex } {
  const curvature = curvatureUpTo(queue, Infinity);
  return (s) => {
    const { value } = curvature(s);
    return {
      work: value.over(s.times(queue.idle.value).plus(value)),
      size: s
        .times(queue.load.value)
        .minus(value)
        .times(1 / queue.lambda),
    };
  };
}

/** The work that an arrival finds. */
export function workLaw(queue: Queue): Tails {
  const complement = (): ((s: Complex) => Complex) => {
    const transforms = workTransforms(queue);
    return (s) => transforms(s).work;
  };
  return delayLaw({ complement, atZero: queue.idle.value }, { noise: NOISE });
}

/** Takács: Var V = E[V]² + λE[X³]/(3(1 − ρ)). */
export function workVariance(queue: Queue): Estimate {
  const spread = divide(scale(multiply(queue.jobRate, queue.sizes.moment(3)), 1 / 3), queue.idle);
  return spread.value === Infinity ? spread : add(power(divide(queue.residualWork, queue.idle), exact(2)), spread);
}

/** P(V + X > t). Jobs that find no work carry the jumps of the size distribution, so they are counted apart. */
export function workPlusSizeAbove(queue: Queue, t: number): Estimate {
  const { sizes, load, idle } = queue;
  if (t < sizes.min) return exact(1);
  if (!sizes.continuous && sizes.atoms.count <= 40) {
    const waits = Array.from(sizes.atoms.sizes, (size) => (size > t ? exact(1) : workLaw(queue).above(t - size)));
    return waits.map((wait, i) => scale(wait, sizes.atoms.masses[i])).reduce(add);
  }
  const transforms = workTransforms(queue);
  const waited = (s: Complex): Complex => {
    const { work, size } = transforms(s);
    return size.times(load.value).plus(work.times(size.complement())).over(s);
  };
  return add(
    within(idle.value * sizes.survival(t), sizes.error),
    t > 1e-100 ? invertLaplace(waited, t, { noise: 10 * NOISE }) : load,
  );
}

/** The time that later arrivals add to a job of this size when they all go first. */
export function interruptionLaw(queue: Queue, size: number): Tails {
  const atoms = atomicArrivals(queue, undefined, false);
  const complement = (): ((s: Complex) => Complex) => {
    const rootAt = followRoot(queue.idle.value, curvatureUpTo(queue, Infinity));
    return (s) => rootAt(s).minus(s).times(size).decayed();
  };
  const transform = (): ((s: Complex) => Complex) => {
    const exponent = atoms!.exponent(size);
    return (s) => exponent(s).times(-1).exp();
  };
  const atZero = Math.exp(-queue.lambda * queue.sizes.survival(0) * size);
  return delayLaw({ complement, atZero, atoms: atoms && { sizes: atoms.sizes, transform } }, { noise: NOISE });
}

/** Takács: 1 − E[e^(−sL)] = (σ − s)/λ. */
export function busyPeriodTails(queue: Queue): Tails {
  const { lambda, sizes, idle } = queue;
  const atoms = atomicArrivals(queue, undefined, false);
  const complement = (): ((s: Complex) => Complex) => {
    const rootAt = followRoot(idle.value, curvatureUpTo(queue, Infinity));
    return (s) =>
      rootAt(s)
        .minus(s)
        .times(1 / lambda);
  };
  const transform = (): ((s: Complex) => Complex) => {
    const exponent = atoms!.exponent(1 / lambda);
    return (s) => exponent(s).complement();
  };
  // σ − s cancels at light load.
  const noise = NOISE / queue.load.value;
  const law = delayLaw(
    { complement, atZero: sizes.cdf(0), atoms: atoms && { sizes: atoms.sizes, transform } },
    { noise },
  );
  if (atoms) return law;
  // A busy period of one job carries the kinks of the size distribution, so near them it is counted apart.
  const rate = lambda * sizes.survival(0);
  const above = (t: number): Estimate => {
    if (rate * t > 25 || t <= 1e-100) return law.above(t);
    const [whole, transforms] = [complement(), workTransforms(queue)];
    const missed = workTransforms(queue)(new Complex(rate)).size;
    const several = (s: Complex): Complex =>
      whole(s)
        .minus(transforms(s.plus(rate)).size.minus(missed))
        .over(s);
    const alone = expectation(sizes, (size) => (size > t ? Math.exp(-rate * size) : 0), { breaks: [t] });
    return add(alone, add(invertLaplace(several, t, { noise }), { value: 0, error: 3e-10 * alone.value }));
  };
  return { above, exactly: law.exactly };
}

/** Var L = (Var X + ρE[X]²)/(1 − ρ)³. */
export function busyPeriodVariance({ sizes, load, idle }: Queue): Estimate {
  return divide(add(sizes.variance(), multiply(load, power(sizes.mean, exact(2)))), power(idle, exact(3)));
}

/** Yashkov (1983): under PS, Var T(x) = 2∫₀ˣ (x − u)P(V > u) du/(1 − ρ)². */
export function sharedVariance(queue: Queue, size: number): Estimate {
  if (size === 0) return exact(0);
  const transforms = workTransforms(queue);
  // In units of the size, so that no power of s overflows.
  const scaled = (s: Complex): Complex => transforms(s.times(1 / size)).work.over(s.times(s).times(s));
  return scale(invertLaplace(scaled, 1, { growth: 9, noise: NOISE }), 2 * (size / queue.idle.value) ** 2);
}
