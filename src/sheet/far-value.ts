/** The value of an expression whose parts overflow or underflow, as those of exp(−1000)·1000ⁿ/n! do, by logarithms. */

import { EPSILON, relativeError } from '../numerics/estimate';
import type { Term } from '../numerics/summation';
import * as wide from '../numerics/wide';
import type { Environment } from './builtins/builtin';
import { elementaryByName } from './builtins/elementary';
import { applying, operationOf } from './operations';
import type { Operation } from './size-function';
import { caught, type Expression, SheetError } from './syntax';
import type { Value } from './values';

interface Far {
  at: wide.Wide;
  /** The error of its logarithm, which for a small one is its relative error. */
  doubt: number;
}

/** Just below the logarithm of the largest double, so that 2¹⁰²⁴ is out of range whatever its rounding. */
const LARGEST_LOG = 709.78;

const UNKNOWN: Far = { at: wide.of(NaN), doubt: 0 };

export function valueIfAny(expression: Expression, environment: Environment): Value | undefined {
  const value = caught(() => environment.evaluate(expression));
  return value instanceof SheetError ? undefined : value;
}

/** Each argument moves in turn by its doubt. */
function apply({ plain, wide: far }: Operation, parts: Far[]): Far {
  const f = far ?? ((...values: wide.Wide[]): wide.Wide => wide.of(plain(...values.map(({ value }) => value))));
  const centre = parts.map(({ at }) => at);
  if (centre.some(({ log }) => Number.isNaN(log))) return UNKNOWN;
  const at = f(...centre);
  const shifts = parts.map(({ at: part, doubt }, i) => {
    if (doubt === 0) return 0;
    // A doubt below the last digit would be lost, though a high power makes much of it.
    const move = Math.max(doubt, 2 * EPSILON);
    const moved =
      wide.isHeld(part) && doubt < 1e-3
        ? wide.of(part.value * (1 + move))
        : wide.fromLog(part.log + doubt, wide.signOf(part));
    const there = f(...centre.with(i, moved));
    if (wide.signOf(there) * wide.signOf(at) < 0) return Infinity;
    return there.log === at.log ? 0 : (Math.abs(there.log - at.log) * doubt) / move;
  });
  const rounding = Number.isFinite(at.log) ? 4 * EPSILON * (1 + Math.abs(at.log)) : 0;
  const doubt = shifts.reduce((sum, shift) => sum + shift, rounding);
  // What is left after cancelling has not even a known sign.
  return doubt < 0.1 || doubt < 0.01 * Math.abs(at.log) - 7 ? { at, doubt } : UNKNOWN;
}

function follow(expression: Expression, environment: Environment): Far {
  const value = valueIfAny(expression, environment);
  if (value?.kind === 'number') {
    const { estimate } = value;
    if (estimate.error === 0 || Math.abs(estimate.value) > Math.max(1e-290, 1e6 * estimate.error))
      return { at: wide.of(estimate.value), doubt: relativeError(estimate) };
  }
  const { names } = environment.scope;
  const inner = (part: Expression): Far => follow(part, environment);
  switch (expression.kind) {
    case 'negation':
      return apply({ plain: (operand) => -operand, wide: wide.negate }, [inner(expression.operand)]);
    case 'arithmetic':
      return apply(operationOf(expression.operator), [inner(expression.left), inner(expression.right)]);
    case 'choice': {
      const { value: holds } = inner(expression.test).at;
      return Number.isNaN(holds) ? UNKNOWN : inner(holds ? expression.then : expression.otherwise);
    }
    case 'name': {
      const found = environment.locals.has(expression.name) ? undefined : environment.scope.find(expression.name);
      const body = found?.kind === 'definition' ? found.body : undefined;
      if (!body || body instanceof SheetError) return UNKNOWN;
      return names.nested(() => follow(body, environment.withLocals(new Map())));
    }
    case 'call': {
      const { name, positional, named } = expression;
      const [own, entry] = [names.functions.get(name), elementaryByName.get(name)];
      if (named.length > 0) return UNKNOWN;
      if (!own) return entry && positional.length > 0 ? apply(applying(entry), positional.map(inner)) : UNKNOWN;
      const { body, parameters = [] } = own;
      const given = positional.flatMap((argument) => valueIfAny(argument, environment) ?? []);
      if (body instanceof SheetError || given.length !== parameters.length) return UNKNOWN;
      const bound = environment.withLocals(new Map()).bind(given.map((argument, i) => [parameters[i], argument]));
      return names.nested(() => follow(body, bound));
    }
    default:
      return UNKNOWN;
  }
}

/** Nothing if logarithms do not help. */
export function farValue(expression: Expression, environment: Environment): Term | undefined {
  const { at, doubt } = follow(expression, environment);
  if (Number.isNaN(at.value + 0 * doubt) || at.log === Infinity) return undefined;
  if (at.log === -Infinity) return doubt === 0 ? { value: 0, error: 0 } : undefined;
  if (at.log - doubt > LARGEST_LOG) return { value: Math.sign(at.value) * Infinity, error: 0, log: at.log };
  const error = Math.exp(at.log + doubt) * Math.min(1, 2 * doubt) + Number.MIN_VALUE;
  return Number.isFinite(error) ? { value: at.value, error, log: at.log } : undefined;
}
