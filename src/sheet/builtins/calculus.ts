/** sum, derivative and limit. Like `integral`, each binds a variable, which reaches the definitions and the queue. */

import { derivativeAt } from '../../numerics/derivative';
import { add, type Estimate, exact, multiply, Refusal } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { limitAt, type Side } from '../../numerics/limits';
import { geometricSum, SHORT_SUM, sumOfTerms } from '../../numerics/series';
import type { Term } from '../../numerics/summation';
import { isImpartial } from '../../solvers/policy';
import { Curve, placingFaults } from '../curve';
import type { Asked } from '../scope';
import { COUNTERS, type Expression, SheetError } from '../syntax';
import { type Shape, shapeOf } from '../term-shape';
import { across, numeric } from '../values';
import { type ArgumentReader, type Builtin, builtinFunction, type Environment, maybe } from './builtin';
import { estimate, estimateThat, unevaluated } from './readers';

const variableName: ArgumentReader<string> = (expression) => {
  if (expression.kind === 'name') return expression.name;
  throw new SheetError('Expected the name of a variable here.', expression.span);
};

const side: ArgumentReader<Side | undefined> = maybe(
  (expression, environment) =>
    estimateThat((value) => Math.abs(value) === 1, 'side must be -1 (from below) or 1 (from above)')(
      expression,
      environment,
    ).value as Side,
);

const wholeLimit: ArgumentReader<number> = (expression, environment) => {
  const { value, error } = estimate(expression, environment);
  const whole = Math.round(value);
  if (!Number.isFinite(value) || (Number.isSafeInteger(whole) && Math.abs(value - whole) <= error && error < 1e-6))
    return whole;
  throw new SheetError(
    `A limit of a sum must be a whole number below 9e15, or inf, not ${brief(value)}.`,
    expression.span,
  );
};

function sumBetween(curve: Curve, shape: Shape, from: number, to: number): Estimate {
  const at = curve.remembering();
  const outward = (start: number, sign: number, count: number): Estimate => {
    const terms = (index: number): Term => at(start + sign * index);
    const closed = count === Infinity && shape === 'geometric' ? geometricSum(terms) : undefined;
    if (closed) return closed;
    const each = shape === 'constant' && count > 0 && count < Infinity ? terms(0) : undefined;
    if (each && Math.abs(each.value * count) < 1e290) return multiply(each, exact(count));
    const meetings = shape === 'other' && count > SHORT_SUM ? curve.loneTerms(start, sign, count) : [];
    const lone = count > SHORT_SUM ? [...meetings, ...curve.humpsFrom(start)] : [];
    const indices = (marks: number[]): number[] =>
      marks.map((mark) => sign * (mark - start)).filter((index) => index > 0 && index < 2 ** 50);
    return sumOfTerms(terms, count, {
      marks: indices([0, ...curve.marks().flatMap((mark) => [mark, -mark]), ...lone]),
      lone: indices(lone),
      isProduct: shape !== 'other',
      isElementary: count === Infinity && curve.isElementary(),
    });
  };
  if (from === Infinity || to === -Infinity) throw new Refusal('A sum cannot start at inf, or end at -inf.');
  if (to === Infinity) curve.requireNoLateRise();
  if (from > -Infinity) return outward(from, 1, to - from + 1);
  return to < Infinity ? outward(to, -1, Infinity) : add(outward(0, 1, Infinity), outward(-1, -1, Infinity));
}

const sum = builtinFunction({
  name: 'sum',
  group: 'function',
  summary: 'The sum of an expression over the whole numbers n from a to b; b may be inf',
  example: 'sum(n * P(N(PS) == n), n, 0, inf)',
  parameters: { expr: unevaluated, n: variableName, a: wholeLimit, b: wholeLimit },
  apply: ({ expr, n, a, b }, environment) =>
    numeric(placingFaults(() => sumBetween(new Curve(expr, n, environment), shapeOf(expr, n, environment), a, b))),
});

const MOST_ORDER = 6;

const derivative = builtinFunction({
  name: 'derivative',
  group: 'function',
  summary: 'The derivative of an expression in t at a point; one-sided at the edge of its domain',
  example: 'derivative(E[T(PS, t)], t, 2)',
  parameters: {
    expr: unevaluated,
    t: variableName,
    at: (expression: Expression, environment: Environment) =>
      estimateThat(Number.isFinite, 'at must be finite')(expression, environment),
    order: maybe(
      estimateThat(
        (value) => Number.isInteger(value) && value >= 1 && value <= MOST_ORDER,
        `order must be a whole number from 1 to ${MOST_ORDER}`,
      ),
    ),
    side,
  },
  apply({ expr, t, at, order, side }, environment) {
    const curve = new Curve(expr, t, environment);
    const approach = { marks: curve.marks(), scales: curve.scales(), side };
    return numeric(
      placingFaults(() =>
        across(at, (point) =>
          derivativeAt(curve.at, point, order?.value ?? 1, approach, point === 0 ? curve.transformStep() : undefined),
        ),
      ),
    );
  },
});

const RARE_TOP =
  'The limit rests on the largest sizes, which are so rare that they count only nearer to load 1 than can be tried.';

/** The policy tells sizes apart, and those near their bound bring less of the load than the last idle share that is tried. */
function hasRareTop({ queue: { sizes, load }, policy }: Asked): boolean {
  const { max, mean, atoms } = sizes;
  if (!policy || isImpartial(policy.discipline) || max === Infinity) return false;
  const share = ((atoms.at(max) || sizes.survival(max / 2)) * max) / mean.value;
  return Math.abs(load.value - 1) < 1e-9 && share < 1e-9;
}

/**
 * Under FB a job of size x feels the load ρₓ, which for a large job is below ρ by less than any step that can be taken.
 * Its mean is still continuous in the load, so a limit must agree with the value at the point, where there is one.
 */
function requireTrafficReached(curve: Curve, point: number, limit: Estimate): void {
  const [there, asked = []] = Number.isFinite(point) ? curve.askAt(point) : [];
  if (!there || !Number.isFinite(there.value) || !asked.some(({ isBySize }) => isBySize)) {
    if (asked.some(hasRareTop)) throw new Refusal(RARE_TOP);
  } else if (!(Math.abs(there.value - limit.value) <= 2 * (there.error + limit.error) + 1e-9 * Math.abs(there.value)))
    throw new Refusal(
      `This settles closer to the point than a load can be given, or it jumps there. At the point itself it is ${brief(there.value, 6)}.`,
    );
}

const limit = builtinFunction({
  name: 'limit',
  group: 'function',
  summary: 'The limit of an expression as t tends to a point or to inf; side = -1 is from below, and 1 from above',
  example: 'limit((1 - load) * E[T(PS)], load, 1)',
  parameters: { expr: unevaluated, t: variableName, to: estimate, side },
  apply({ expr, t, to, side }, environment) {
    const curve = new Curve(expr, t, environment);
    const approach = { marks: curve.marks(), scales: curve.scales(), side, isCount: COUNTERS.test(t) };
    if (to.value === Infinity) curve.requireNoLateRise();
    const { value, error, note } = placingFaults(() => across(to, (point) => limitAt(curve.at, point, approach)));
    if (to.value === Infinity) curve.requireBelowDecayRate({ value, error });
    if (t === 'load' || t === 'rate') requireTrafficReached(curve, to.value, { value, error });
    return numeric({ value, error, note: Number.isFinite(value) ? note : (note ?? 'It grows without bound.') });
  },
});

export const calculusBuiltins: Builtin[] = [sum, derivative, limit];
