/** The integral of a function that costs much and is known to some eight digits, such as a tail from its transform. */

import { add, type Estimate, exact, orRefusal, Refusal, within } from './estimate';
import { gaussRule, legendre, LogInterval, logMesh } from './gauss';
import { unsettledEnd } from './quadrature';

type Noisy = (x: number) => Estimate;

const COSTLY_TOLERANCE = 1e-7;
const ORDER = 12;
const RULE = gaussRule(ORDER);
const POLYNOMIALS = Array.from(RULE.nodes, (t) => legendre(t, ORDER));
/** A jump between the last node and an end is unseen by the rule, so a probe looks there. */
const [PROBES, BLIND_WIDTH] = [[-1 + 1e-6, 1 - 1e-6], 1 - RULE.nodes[ORDER - 1]];
/** What each node adds to the value that the rule's polynomial has at each probe. */
const AT_PROBES = PROBES.map((t) => {
  const there = legendre(t, ORDER);
  return POLYNOMIALS.map((own) =>
    own.reduce((sum, value, k) => sum + (k < ORDER ? (k + 0.5) * value * there[k] : 0), 0),
  );
});
const MOST_SPLITS = 40;
/** An open end is followed for at most this many doublings. */
const MOST_DOUBLINGS = 48;
/** A value is lost in its noise unless it is this many times its error. */
const CLEAR = 4;
/** With more doubt than this in the power at which f falls, as beside a kink, it is followed further. */
const MOST_SLIP = 0.06;

interface Piece extends Estimate {
  from: number;
  to: number;
  magnitude: number;
  /** The part of the error that a split would reduce. */
  roughness: number;
}

function measure(f: Noisy, from: number, to: number): Piece {
  const interval = new LogInterval(from, to);
  let [value, magnitude, noise, last, lastButOne] = [0, 0, 0, 0, 0];
  const expected = [0, 0];
  RULE.nodes.forEach((t, i) => {
    const x = interval.at(t);
    const [sample, weight] = [f(x), RULE.weights[i] * x * interval.halfWidth];
    value += weight * sample.value;
    magnitude += weight * Math.abs(sample.value);
    noise += weight * sample.error;
    AT_PROBES.forEach((shares, k) => (expected[k] += weight * sample.value * shares[i]));
    last += weight * sample.value * POLYNOMIALS[i][ORDER - 1];
    lastButOne += weight * sample.value * POLYNOMIALS[i][ORDER - 2];
  });
  if (!Number.isFinite(value))
    throw new Refusal(`The integrand is infinite or has no value near ${interval.at(0).toPrecision(4)}.`);
  const misses = PROBES.map((t, k) => {
    const x = interval.at(t);
    const [{ value: height, error }, stretch] = [f(x), x * interval.halfWidth];
    return Math.max(0, Math.abs(stretch * height - expected[k]) - stretch * error) || 0;
  });
  const highest = (ORDER / 2) * (Math.abs(last) + Math.abs(lastButOne)) + BLIND_WIDTH * (misses[0] + misses[1]);
  return { from, to, value, magnitude, error: noise + highest, roughness: Math.max(0, highest - 2 * noise) };
}

/** Between the first and the last of some positive edges. */
export function integrateCostly(f: Noisy, edges: readonly number[]): Estimate {
  const mesh = logMesh(edges, 2);
  const pieces = mesh.slice(1).map((to, i) => measure(f, mesh[i], to));
  const total = (field: 'value' | 'error' | 'magnitude' | 'roughness'): number =>
    pieces.reduce((sum, piece) => sum + piece[field], 0);
  for (let splits = 0; splits < MOST_SPLITS && total('roughness') > COSTLY_TOLERANCE * total('magnitude'); splits++) {
    const worst = pieces.reduce((a, b) => (b.roughness > a.roughness ? b : a));
    const middle = new LogInterval(worst.from, worst.to).at(0);
    pieces.splice(pieces.indexOf(worst), 1, measure(f, worst.from, middle), measure(f, middle, worst.to));
  }
  return { value: total('value'), error: total('error') };
}

interface OpenEnd {
  /** The last x at which f was of use, the integral beyond it, and roughly the size of the integral up to it. */
  end: number;
  beyond: Estimate;
  passed: number;
}

/** Until what is left can be taken as a power of x. How the power drifts is the error. */
function followUntilClosed(f: Noisy, start: number, step: number, rest: number, limit?: number): OpenEnd | undefined {
  const heights: Estimate[] = [];
  let [best, passed]: [OpenEnd | undefined, number] = [undefined, 0];
  for (let x = start, k = 0; k < MOST_DOUBLINGS; x *= step, k++) {
    const { value, error } = f(x);
    const last = { value: x * value, error: x * error };
    if (!(Math.abs(value) > CLEAR * error)) {
      // f has sunk into its noise. If it did so from far above, it falls faster than any power.
      const bound = Math.abs(last.value) + last.error;
      const isSudden = k === 0 || Math.abs(heights[k - 1].value) > 4 * bound;
      return isSudden && !(best && best.beyond.error < bound)
        ? { end: x, beyond: { value: 0, error: bound }, passed }
        : best;
    }
    heights.push(last);
    passed += Math.LN2 * Math.abs(last.value);
    if (k < 2) continue;
    const [earlier, decay] = [k - 1, k].map((i) => Math.log2(heights[i - 1].value / heights[i].value));
    const slip = 3 * heights.slice(-2).reduce((sum, height) => sum + height.error / Math.abs(height.value), 0);
    if (slip > MOST_SLIP) continue;
    // A drift that halves with every few steps adds up to some times the last. One that steepens cannot take off more than all.
    const drift = (Math.max(8, 3 / decay) * Math.abs(decay - earlier) + slip) / decay;
    const isFlattening = decay < earlier + slip && drift > 0.5;
    if (!(decay > 0) || (isFlattening && !(limit && limit < decay))) {
      best = undefined;
      continue;
    }
    // The power may still be on its way to the limit, and may pass it.
    const doubt = Math.min(drift, 1) + slip + (limit ? 2 * Math.abs(decay / limit - 1) : 0);
    const beyond = within(last.value / decay, doubt);
    const closed = { end: x, beyond, passed };
    if (closed.beyond.error < 0.1 * COSTLY_TOLERANCE * (passed + rest)) return closed;
    if (!best || closed.beyond.error < best.beyond.error) best = closed;
    else if (best.beyond.error < 1e-3 * (passed + rest)) break;
  }
  return best;
}

/** How many doublings beyond a seeming end f is tried again. They do not keep time with a wave. */
const LOOKS = [0.45, 1.53, 3.05, 6.1, 10.3, 20.7, 40.1];
const MOST_REVIVALS = 12;

/** The furthest place beyond an end at which f is larger than that end allows. */
function revivalAfter(f: Noisy, { end, beyond }: OpenEnd, step: number): number | undefined {
  const isAlive = (x: number): boolean => {
    // So far out a method may have no value.
    const sample = orRefusal(() => f(x));
    if (sample instanceof Refusal) return false;
    return x * (Math.abs(sample.value) - CLEAR * sample.error) > 2 * (Math.abs(beyond.value) + beyond.error);
  };
  return LOOKS.map((doublings) => end * step ** doublings).findLast(isAlive);
}

/**
 * Follows f toward ∞ (`step` 2) or 0 (`step` 1/2), past any zero that it has on the way.
 * Nothing comes of an f that does not fall.
 * @param limit the power at which x·f(x) falls in the end, if that is known
 */
export function followOpenEnd(
  f: Noisy,
  start: number,
  step: number,
  rest: number,
  limit?: number,
): OpenEnd | undefined {
  for (let [from, passed, count] = [start, 0, 0]; count < MOST_REVIVALS; count++) {
    const found = followUntilClosed(f, from, step, rest + passed, limit);
    if (!found) return undefined;
    passed += found.passed;
    const revival = revivalAfter(f, found, step);
    if (!revival) return { ...found, passed };
    from = revival;
  }
  return undefined;
}

/** From a ≥ 0 to b ≤ ∞. `usual` has the places where f may change character, and an open end is followed from the outermost. */
export function integrateCostlyBetween(f: Noisy, a: number, b: number, usual: readonly number[]): Estimate {
  const inner = [a, ...usual, b].filter((x) => x >= a && x <= b && x > 0 && x < Infinity);
  const follow = (start: number, step: number, rest: number): OpenEnd => {
    const found = followOpenEnd(f, start, step, rest);
    if (!found) throw unsettledEnd(step);
    return found;
  };
  const closed = (end: number): OpenEnd => ({ end, beyond: exact(0), passed: 0 });
  const [first, last] = [Math.min(...inner), Math.max(...inner)];
  const bulk = Math.max(...inner.map((x) => Math.abs(x * f(x).value)));
  const tail = b === Infinity ? follow(last, 2, bulk) : closed(b);
  const head = a === 0 ? follow(first, 1 / 2, bulk + tail.passed) : closed(a);
  const edges = [head.end, ...inner, tail.end];
  return add(integrateCostly(f, edges), add(head.beyond, tail.beyond));
}
