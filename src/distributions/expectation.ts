/** E[g(X)] for any g. Queue formulas use the size table instead, which is faster. */

import { add, decimalDifference, type Estimate, exact, Refusal, widen, within } from '../numerics/estimate';
import { logMesh } from '../numerics/gauss';
import { closeAsPower, integrateMesh } from '../numerics/quadrature';
import { firstWhere } from '../numerics/roots';
import type { Distribution } from './distribution';
import { type Continuous, massBetween } from './law';

/** Below this a mass is about to underflow. */
const FAINT = 1e-250;
const REACH = 1e40;

interface Hints {
  /** Given when g(x) is x^order, so that a power tail is closed exactly. */
  order?: number;
  /** Sizes at which g may jump. */
  breaks?: readonly number[];
}

export function expectation(distribution: Distribution, g: (x: number) => number, hints: Hints = {}): Estimate {
  const { atoms, continuous, error } = distribution;
  const atomic = atoms.sum(g);
  if (Number.isNaN(atomic)) throw new Refusal('The expression has no value at some job sizes.');
  const total = within(atomic, error);
  if (distribution.max === Infinity && !continuous) requireFaded(atoms.masses.at(-1)! * g(atoms.sizes.at(-1)!), atomic);
  return continuous ? add(total, widen(overDensity(distribution, continuous, g, hints), error)) : total;
}

function overDensity(
  { tail }: Distribution,
  part: Continuous,
  g: (x: number) => number,
  { order, breaks = [] }: Hints,
): Estimate {
  const f = (x: number): number => {
    const density = part.density(x);
    return density === 0 ? 0 : g(x) * density;
  };
  const [first, last] = [Math.min(...part.breaks), Math.max(...part.breaks)];
  const from = part.min > 0 ? part.min : firstWhere((x) => part.below(x) > FAINT, first / REACH, first);
  const exactTail = tail.kind === 'power' && order !== undefined;
  const furthest = tail.kind === 'power' ? Math.max(tail.from, exactTail ? last : last * REACH) : Infinity;
  const to = part.max < Infinity ? part.max : firstWhere((x) => part.above(x) / (1 + x) < FAINT, last, furthest);

  let total = integrateSingular(
    f,
    g,
    part,
    logMesh([from, ...[...part.breaks, ...breaks].filter((x) => x > from && x < to), to], 3),
  );
  if (!Number.isFinite(total.value)) throw new Refusal('The expression is infinite or too large at some job sizes.');
  if (part.min === 0 && part.below(first / REACH) > FAINT && part.head < Infinity) {
    const head =
      order === undefined
        ? closeAsPower(f, from, 1e-3, total.value)
        : within((part.below(from) * from ** order * part.head) / decimalDifference(part.head, -order), 1e-12);
    total = add(total, head);
  }
  if (part.max < Infinity) return total;
  if (tail.kind !== 'power') {
    requireFaded(to * f(to), total.value);
    return total;
  }
  if (order === undefined) return add(total, closeAsPower(f, to, Math.min(1e5, (to / last) ** 0.2), total.value));
  return tail.terms.reduce((sum, { weight, scale, index }) => {
    const margin = decimalDifference(index, order);
    const beyond = (weight * scale ** order * (scale / to) ** margin * index) / margin;
    return add(sum, within(beyond, 1e-14 + tail.doubt / margin));
  }, total);
}

/**
 * Doubles cannot resolve a density that is infinite at a point other than 0. Near such a point, as at every break,
 * g is all but constant, so the gap between the rule's mass and the true mass there is made good.
 */
function integrateSingular(
  f: (x: number) => number,
  g: (x: number) => number,
  part: Continuous,
  mesh: number[],
): Estimate {
  let total = exact(0);
  let run = [mesh[0]];
  const flush = (): void => {
    if (run.length > 1) total = add(total, integrateMesh(f, run));
  };
  const isPole = (x: number, side: number): boolean =>
    part.density(x * (1 + side * 1e-13)) > 1.01 * part.density(x * (1 + side * 1e-11));
  const poles = (side: number): Set<number> => new Set(part.breaks.filter((x) => isPole(x, side)));
  const [after, before] = [poles(1), poles(-1)];
  for (let i = 1; i < mesh.length; i++) {
    const [from, to] = [mesh[i - 1], mesh[i]];
    if (!after.has(from) && !before.has(to)) {
      run.push(to);
      continue;
    }
    flush();
    run = [to];
    const middle = (from + to) / 2;
    for (const [end, a, b] of [
      [from, from, middle],
      [to, middle, to],
    ]) {
      const level = g(end * (end === from ? 1 + 1e-15 : 1 - 1e-15));
      const flat = level * massBetween(part, a, b);
      const rest = integrateMesh((x) => f(x) - level * part.density(x), [a, b], 1e-11, Math.abs(flat) + 1e-290);
      total = add(total, add(rest, within(flat, 1e-13)));
    }
  }
  flush();
  return total;
}

function requireFaded(last: number, total: number): void {
  if (!(Math.abs(last) <= 1e-12 * Math.abs(total))) {
    throw new Refusal('The expectation does not settle in the tail: it may be infinite.');
  }
}
