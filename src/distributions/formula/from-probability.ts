/** Laws given by a survival function or a cdf. */

import { type Pair, pair, subtract } from '../../numerics/compensated';
import { brief } from '../../numerics/format';
import { Piecewise } from '../../numerics/piecewise';
import { firstWhere, justAbove, justBelow } from '../../numerics/roots';
import { Atoms } from '../atoms';
import type { Law, Tail } from '../law';
import { BadArgument } from '../parameters';
import { FORMULA_ERROR, headIndex, lastVisible, measureTail } from './ends';
import { beforeOverflow, findBreaks, type Formula, RANGE_HINT, scanGrid } from './formula';

const ONE = pair(1);
/** What weights such as 0.1 + 0.2 + 0.7 may miss 1 by. */
const SLACK = 1e-14;

interface Wording {
  name: string;
  wrongWay: string;
  outOfRange: string;
}

export function survivalLaw(formula: Formula, min: number, max: number): Law {
  const wording = { name: 'survival function', wrongWay: 'increases', outOfRange: 'exceeds 1' };
  return readSurvival((x) => formula.at(x), formula, min, max, wording);
}

export function cdfLaw(formula: Formula, min: number, max: number): Law {
  const wording = { name: 'cdf', wrongWay: 'decreases', outOfRange: 'is negative' };
  return readSurvival((x) => subtract(ONE, formula.at(x)), formula, min, max, wording);
}

function readSurvival(typed: (x: number) => Pair, formula: Formula, min: number, max: number, wording: Wording): Law {
  const fault = (text: string, x: number): BadArgument =>
    new BadArgument(`The ${wording.name} ${text} at x = ${brief(x, 4)}. ${RANGE_HINT}`, 'expr');
  const grid = beforeOverflow(
    scanGrid(min, max),
    (x) => typed(x).high,
    (x) => typed(x).high < 1e-30,
  );
  const [least, most] = [grid[0], grid[grid.length - 1]];

  // A constant that is left at either end by rounding would pass for an atom, or an endless tail.
  const residue = (value: (x: number) => Pair, end: number, inner: number): Pair =>
    Math.abs(value(end).high) < SLACK && Math.abs(value(inner).high / value(end).high - 1) < 1e-3
      ? value(end)
      : pair(0);
  const floor = max < Infinity ? pair(0) : residue(typed, most, most / 10);
  const complement = (x: number): Pair => subtract(ONE, typed(x));
  const start = min > 0 ? pair(0) : residue(complement, least, least * 10);
  const survival = (x: number): number => subtract(typed(x), floor).high;
  const cdf = (x: number): number => subtract(complement(x), start).high;

  const breaks = findBreaks(
    (x) => formula.branch(x),
    grid,
    (x) => survival(x) > 1e-40,
  );
  const probes = [...grid, ...breaks.flatMap((x) => [justBelow(x), justAbove(x)])].sort((a, b) => a - b);
  const spent = probes.findIndex((x) => !(survival(x) > 0));
  const alive = spent < 0 ? probes : probes.slice(0, spent);
  const tooHigh = alive.findLast((x) => cdf(x) < -SLACK);
  if (tooHigh !== undefined) throw fault(wording.outOfRange, tooHigh);
  if (spent === 0) throw fault(Number.isNaN(survival(least)) ? 'has no value' : 'leaves no jobs', min);
  const revived = probes.slice(alive.length).find((x) => survival(x) > SLACK);
  if (revived !== undefined) throw fault(wording.wrongWay, revived);

  const warnings: string[] = [];
  let end = spent < 0 ? most : firstWhere((x) => !(survival(x) > 0), probes[spent - 1], probes[spent]);
  if (spent > 0 && Number.isNaN(survival(end)) && survival(justBelow(end)) > 1e-3) throw fault('has no value', end);
  const hitsZero = spent > 0 && survival(end * (1 - 1e-3)) > 1e-200;
  if (hitsZero && probes.slice(spent).some((x) => !(survival(x) > -SLACK))) {
    warnings.push(`The ${wording.name} leaves [0, 1] beyond x = ${brief(end)}, which is taken as the largest size.`);
  }
  if (hitsZero) end = breaks.find((x) => Math.abs(x / end - 1) < 1e-15) ?? end;
  const bounded = hitsZero || max < Infinity;
  const halfway = survival(least) / 2;
  const typical = firstWhere((x) => survival(x) <= halfway, least, end);
  if (bounded) end = spent < 0 ? max : end;
  else end = lastVisible(survival, typical, end);
  if (!bounded && survival(end) > 0.999 * survival(end / 1e10)) {
    throw new BadArgument(`A share ${brief(survival(end), 3)} of jobs never ends, so the mean is infinite.`, 'expr');
  }

  const first = min > 0 ? min : least;
  const inner = breaks.filter((x) => x > first && x < end);
  const head = min > 0 ? Infinity : headIndex((x) => cdf(x) - atomAtZero(cdf, least), least, typical);
  const jumps = inner.map((x) => jumpAt(x, survival));
  const rise = jumps.findIndex((jump) => jump < 0);
  if (rise >= 0) throw fault(wording.wrongWay, inner[rise]);
  const atStart = min > 0 ? edgeMass(cdf, min, 1) : atomAtZero(cdf, least);
  const atEnd = bounded ? edgeMass(survival, end, -1) : 0;
  if (atStart > 0) warnings.push(`The formula leaves probability ${brief(atStart)} at size ${brief(min)} exactly.`);
  if (atEnd > 0 && spent < 0)
    warnings.push(`The formula leaves probability ${brief(atEnd)} at size ${brief(end)} exactly.`);
  const atoms = Atoms.from([min, ...inner, end], [atStart, ...jumps, atEnd]);
  const tail: Tail = bounded ? { kind: 'bounded' } : measureTail(survival, typical, end);
  if (1 - atoms.mass < 1e-13) return { atoms, tail, warnings };

  // Whichever of the two probabilities is smaller is fitted, so that the slope keeps its digits.
  const middle = Math.min(Math.max(typical, first), end);
  const fitted = new Piecewise((x) => (x < middle ? cdf(x) : -survival(x)), [first, ...inner, middle, end]);
  requireMonotone(fitted, survival, cdf, (x) => fault(wording.wrongWay, x));
  const isJump = (x: number): boolean => atoms.at(x) > 0;
  const term = tail.kind === 'power' ? tail.terms[0] : undefined;
  const beyond = (x: number): number => (term ? term.weight * (term.scale / x) ** term.index : 0);
  const own = (x: number): number => (x < least ? (cdf(least) - atStart) * (x / least) ** head : NaN);
  return {
    continuous: {
      min,
      max: bounded ? end : Infinity,
      density(x) {
        if (x < first) return head < Infinity ? (head * own(x)) / x || 0 : 0;
        return x > end ? ((term?.index ?? 0) * beyond(x)) / x : Math.max(0, fitted.slopeAt(x));
      },
      above(x) {
        if (x < least) return 1 - atoms.mass - (own(x) || 0);
        return x > end ? beyond(x) : Math.max(0, survival(isJump(x) ? justAbove(x) : x) - atoms.above(x));
      },
      below: (x) =>
        x < least ? own(x) || 0 : Math.max(0, cdf(Math.min(isJump(x) ? justAbove(x) : x, end)) - atoms.below(x)),
      breaks: [...inner, middle],
      head,
      mass: 1 - atoms.mass,
    },
    atoms,
    tail,
    error: FORMULA_ERROR + 1e3 * fitted.noise,
    warnings,
  };
}

/** The value that the cdf levels off at toward 0, if it does. */
function atomAtZero(cdf: (x: number) => number, least: number): number {
  const [near, further, furthest] = [least, least * 1e4, least * 1e8].map(cdf);
  const isPower = Math.abs((near * furthest) / (further * further) - 1) < 1e-3 && further > 1.0001 * near;
  return near > SLACK && !isPower && further < 1.1 * near ? near : 0;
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

function requireMonotone(
  fitted: Piecewise,
  survival: (x: number) => number,
  cdf: (x: number) => number,
  fault: (x: number) => Error,
): void {
  fitted.edges.slice(1).forEach((to, i) => {
    const from = fitted.edges[i];
    for (let share = 1 / 32; share < 1; share += 1 / 16) {
      const x = from * (to / from) ** share;
      const rise = -fitted.slopeAt(x) * (to - from);
      if (rise > 1e-8 * Math.min(survival(x), Math.abs(cdf(x))) + 1e-290 && to > from * (1 + 1e-9)) throw fault(x);
    }
  });
}
