import { brief } from '../../numerics/format';
import { Piecewise } from '../../numerics/piecewise';
import { firstWhere } from '../../numerics/roots';
import { Atoms } from '../atoms';
import { BadArgument } from '../bad-argument';
import type { DistributionSpec, Tail } from '../spec';
import { integrandHead, leftOverWarning, measureTail, neverEnding, NO_HEAD } from './ends';
import { findBreaks, type Formula, FORMULA_ERROR, nonNegativeValue, RANGE_HINT, scanGrid } from './formula';
import { RunningMass } from './running-mass';

/** A cumulative hazard at which survival is about to underflow. */
const SPENT = 550;

export function hazardSpec(formula: Formula, min: number, max: number): DistributionSpec {
  const hazard = nonNegativeValue(formula, 'hazard');
  const whole = scanGrid(min, max);
  // Past the point where no job is left, the formula may overflow or mean nothing.
  let rough = 0;
  const spent = whole.findIndex(
    (x, i) => i > 0 && (rough += (x - whole[i - 1]) * Math.min(hazard(x), hazard(whole[i - 1]))) > SPENT,
  );
  const grid = spent < 0 ? whole : whole.slice(0, spent + 1);
  const [least, most] = [grid[0], spent < 0 && max < Infinity ? max : grid[grid.length - 1]];
  const breaks = findBreaks(
    (x) => formula.branch(x),
    grid,
    () => true,
  );
  const { head, headDoubt = 0 } =
    min > 0 ? NO_HEAD : integrandHead((x) => x * hazard(x), least, Math.min(most, 1e40 * least));
  if (head <= 0) throw new BadArgument(`The hazard's integral is infinite toward 0. ${RANGE_HINT}`, 'expr');

  const fitted = new Piecewise(hazard, [min > 0 ? min : least, ...breaks, most]);
  const exposure = new RunningMass(hazard, fitted, head, Infinity);
  if (exposure.divergesAt === min)
    throw new BadArgument(`The hazard's integral is infinite toward ${brief(min)}.`, 'expr');
  const cumulative = (x: number): number => exposure.below(Math.min(x, most));
  const visible = (x: number): number => Math.exp(-cumulative(x));
  const end = cumulative(most) > SPENT ? firstWhere((x) => !(cumulative(x) <= SPENT), least, most) : most;
  const typical = firstWhere((x) => cumulative(x) >= Math.min(Math.LN2, cumulative(end) / 2), least, end);
  if (max === Infinity && visible(end) > 0.999 * visible(end / 1e10)) throw neverEnding(visible(end));
  const tail: Tail = max < Infinity ? { kind: 'bounded' } : measureTail(visible, typical, end);
  const index = tail.kind === 'power' ? tail.index : Infinity;
  const survival = (x: number): number => (x > end ? visible(end) * (end / x) ** index : visible(x) || 0);
  const left = end === max && exposure.divergesAt !== max ? survival(max) : 0;
  return {
    continuous: {
      min,
      max,
      density: (x) => (x > end ? (index * survival(x)) / x || 0 : exposure.density(x) * survival(x)),
      above: (x) => Math.max(0, survival(x) - left),
      below: (x) => (x > end ? 1 - survival(x) : -Math.expm1(-cumulative(x))),
      breaks: [...breaks.filter((x) => x < end), typical],
      head,
      headDoubt,
      mass: 1 - left,
    },
    atoms: Atoms.from([max], [left]),
    tail,
    error: FORMULA_ERROR + 10 * fitted.noise + (cumulative(least) * headDoubt) / head,
    warnings: left > 0 ? [leftOverWarning(max, left)] : [],
  };
}
