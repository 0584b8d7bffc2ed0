/** Distributions given by a survival function or a cdf. */

import { subtract } from '../../numerics/compensated';
import { Piecewise } from '../../numerics/piecewise';
import { firstWhere, justAbove, justBelow } from '../../numerics/roots';
import { Atoms } from '../atoms';
import type { DistributionSpec, Tail } from '../spec';
import {
  FAINT,
  lastClear,
  lastVisible,
  leftOverWarning,
  measureHead,
  measureTail,
  neverEnding,
  NO_HEAD,
  purePowerTail,
  staircaseTail,
} from './ends';
import { type Formula, FORMULA_ERROR } from './formula';
import { ONE, Probabilities, SLACK } from './probabilities';

/** The relative noise at which an end is closed as a power law. */
const CLEAR = 1e-9;

export function survivalSpec(formula: Formula, min: number, max: number): DistributionSpec {
  const wording = { name: 'survival function', wrongWay: 'increases', outOfRange: 'exceeds 1' };
  return specOf(new Probabilities((x) => formula.at(x), formula, min, max, wording));
}

export function cdfSpec(formula: Formula, min: number, max: number): DistributionSpec {
  const wording = { name: 'cdf', wrongWay: 'decreases', outOfRange: 'is negative' };
  return specOf(new Probabilities((x) => subtract(ONE, formula.at(x)), formula, min, max, wording));
}

function specOf(given: Probabilities): DistributionSpec {
  const { survival, risen, grid, min, atZero } = given;
  const halfway = survival(grid[0]) / 2;
  const typical = firstWhere((x) => survival(x) <= halfway, grid[0], Math.min(given.end, grid[grid.length - 1]));
  const { tail, end } =
    given.end < Infinity ? { tail: { kind: 'bounded' } as Tail, end: given.end } : openTail(given, typical);
  const first = min > 0 ? min : firstClear(given, typical);
  const { head, headDoubt } = min > 0 ? NO_HEAD : measureHead(risen, first, typical);
  const inner = given.breaks.filter((x) => x > first && x < end);
  const { atoms, warnings } = findAtoms(given, inner);
  if (1 - atoms.mass < 1e-13)
    return { atoms, tail: tail.kind === 'power' ? staircaseTail(atoms, survival, tail) : tail, warnings };

  // Whichever of the two probabilities is smaller is fitted, so that the slope keeps its digits.
  const middle = Math.min(Math.max(typical, first), end);
  const fitted = new Piecewise((x) => (x < middle ? risen(x) : -survival(x)), [first, ...inner, middle, end]);
  requireMonotone(fitted, given);
  const past = (x: number): number => (atoms.at(x) > 0 ? justAbove(x) : x);
  const index = tail.kind === 'power' ? tail.index : Infinity;
  const [atFirst, atEnd] = [risen(first), survival(end)];
  const before = (x: number): number => atFirst * (x / first) ** head;
  const beyond = (x: number): number => atEnd * (end / x) ** index;
  return {
    continuous: {
      min,
      max: given.end,
      density: (x) =>
        (x < first ? (head * before(x)) / x : x > end ? (index * beyond(x)) / x : Math.max(0, fitted.slopeAt(x))) || 0,
      above: (x) =>
        x < first ? 1 - atoms.mass - before(x) : x > end ? beyond(x) : Math.max(0, survival(past(x)) - atoms.above(x)),
      below: (x) => (x < first ? before(x) : Math.max(0, risen(Math.min(past(x), end)) - (atoms.below(x) - atZero))),
      breaks: [...inner, middle, ...(atFirst > 1e-25 ? [first] : []), ...(atEnd > 1e-25 ? [end] : [])],
      head,
      headDoubt,
      headFrom: min > 0 ? 0 : first,
      mass: 1 - atoms.mass,
      noise: (x) => (x < first || x > end ? 0 : fitted.noiseAt(x)),
    },
    atoms,
    tail,
    error:
      FORMULA_ERROR +
      (tail.kind === 'power' || tail.kind === 'bounded' ? 0 : 100 * atEnd * (end / typical)) +
      (10 * fitted.noise) / typical,
    warnings,
  };
}

function firstClear({ risen, grid, breaks }: Probabilities, typical: number): number {
  const inward = grid.filter((x) => x < typical && x > Math.min(1e-40, 1e-17 * typical)).reverse();
  const faint = inward.findIndex((x) => !(risen(x) > FAINT));
  return inward.length === 0
    ? grid[0]
    : lastClear(risen, faint < 0 ? inward : inward.slice(0, faint + 1), breaks, CLEAR);
}

function openTail({ survival, grid, breaks }: Probabilities, typical: number): { tail: Tail; end: number } {
  const visible = lastVisible(survival, typical, grid[grid.length - 1]);
  const last = survival(visible);
  // A formula that drops to 0 long before underflow has run out of digits.
  const trusted =
    visible < grid[grid.length - 1] && last > 1e-40
      ? firstWhere((x) => survival(x) <= Math.min(1e8 * last, 1e-6), typical, visible)
      : visible;
  const outward = [...grid.filter((x) => x > typical && x < trusted), trusted];
  const pure = purePowerTail(
    survival,
    typical,
    outward.filter((x) => x > (breaks.at(-1) ?? 0)),
  );
  if (pure) return { tail: pure, end: pure.from };
  const reaching = (level: number): number => firstWhere((x) => survival(x) <= level, typical, visible) * (1 - 1e-9);
  const noisy = lastClear(survival, outward, breaks, CLEAR);
  const clear = outward[outward.indexOf(noisy) - Number(noisy < trusted)] ?? trusted;
  if (survival(clear) > 0.999 * survival(Math.max(clear / 1e10, typical / 2))) throw neverEnding(survival(clear));
  const tail = measureTail(survival, typical, clear);
  // A thin tail has no power law to close it with, so it is followed on until little but noise is left.
  return {
    tail,
    end: tail.kind === 'power' || clear === visible ? clear : reaching(Math.min(survival(clear), last * 1e3 + 1e-30)),
  };
}

function findAtoms(given: Probabilities, inner: number[]): { atoms: Atoms; warnings: string[] } {
  const { survival, risen, min, end } = given;
  const jumps = inner.map((x) => jumpAt(x, survival));
  const rise = jumps.findIndex((jump) => jump < 0);
  if (rise >= 0) throw given.fault(given.wording.wrongWay, inner[rise]);
  const atStart = min > 0 ? edgeMass(risen, min, 1) : given.atZero;
  const atEnd = end < Infinity ? edgeMass(survival, end, -1) : 0;
  const leftOver = [
    [min, atStart],
    [end, survival(justAbove(end)) > 0 ? atEnd : 0],
  ].filter(([, mass]) => mass > 0);
  return {
    atoms: Atoms.from([min, ...inner, end], [atStart, ...jumps, atEnd]),
    warnings: [...given.warnings, ...leftOver.map(([size, mass]) => leftOverWarning(size, mass))],
  };
}

/** The limit of a probability at an end of the support, seen from the given side; 0 if it only approaches 0 steeply. */
function edgeMass(probability: (x: number) => number, end: number, side: number): number {
  const [near, further] = [
    probability(side > 0 ? justAbove(end) : justBelow(end)),
    probability(end * (1 + side * 1e-12)),
  ];
  return near > 0 && further < 1.1 * near ? near : 0;
}

/** A drop over one step of x is a jump only if it is most of the drop over a thousand steps. */
function jumpAt(x: number, survival: (x: number) => number): number {
  const drop = survival(justBelow(x)) - survival(justAbove(x));
  const wider = survival(x * (1 - 1e-12)) - survival(x * (1 + 1e-12));
  return Math.abs(drop) > SLACK * survival(justBelow(x)) && Math.abs(drop) > 0.9 * Math.abs(wider) ? drop : 0;
}

function requireMonotone(fitted: Piecewise, given: Probabilities): void {
  fitted.edges.slice(1).forEach((to, i) => {
    const from = fitted.edges[i];
    for (let share = 1 / 32; share < 1; share += 1 / 16) {
      const x = from * (to / from) ** share;
      const rise = -fitted.slopeAt(x) * (to - from);
      if (!(rise > 1e-13 && to > from * (1 + 1e-9))) continue;
      if (rise > 1e-6 * Math.min(given.survival(x), Math.abs(given.risen(x))))
        throw given.fault(given.wording.wrongWay, x);
    }
  });
}
