/**
 * Quantities at a random size. A statistic of T(FB, Y) is taken given Y, and so is a function of Y.
 * Only T(FB, X) can also be the time of any job: it is, unless its statistic stands in another one, or beside X.
 */

import { type Estimate, Refusal } from '../../numerics/estimate';
import { perObject } from '../../numerics/memo';
import * as wide from '../../numerics/wide';
import { isStatistic, isX, perJobCalls, sizeArgument } from '../per-job';
import { isSimulating } from '../queue-variable';
import { mapSizes, SizeVariable, sizeVariableOf } from '../size-variable';
import {
  type CallExpression,
  caught,
  childrenOf,
  descendantsOf,
  type Expression,
  mapChildren,
  SheetError,
} from '../syntax';
import { numeric, random, type Value } from '../values';
import type { Builtin, Environment } from './builtin';
import { asEstimate } from './readers';

export type Drawn = Value & { kind: 'random'; variable: SizeVariable };

/** A local name that no sheet can type. */
const GIVEN = 'the size is given';
/** Another, which is set inside E[…] and its kin. */
export const IN_STATISTIC = 'in a statistic';
/** Another, which is set to the left of `| web`. */
const IN_CLASS = 'in a class';
/** The quantiles of the size at which the error of a function of it is measured. */
const TRIAL_LEVELS = [0.01, 0.25, 0.5, 0.75, 0.99];

const CHANGED_SIZE =
  'A random size cannot depend on a change to the queue. Put the change in a function, as in g(t) = E[T(PS, t, m = 2)], and write g(X).';

/** Beyond e^160 the fourth power of a size overflows, so an ∞ there says nothing. */
const OVERFLOWING = 160;

/** A job size, or a function of one. A variable of integration is neither. */
export function isDrawn(value: Value): value is Drawn {
  return !!sizeVariableOf(value)?.draw.distribution;
}

/** The random variable f(Y₁, Y₂, …), where each Y is a function of the same draw. */
export function functionOfSize(variables: Drawn[], f: (...values: number[]) => Estimate): Value {
  const sizes = variables[0].variable.draw.distribution!;
  const at = (...values: number[]): Estimate => {
    try {
      return f(...values);
    } catch (error) {
      throw error instanceof SheetError ? new Refusal(error.message) : error;
    }
  };
  const plain = (...values: number[]): number => at(...values).value;
  const { draw, form } = mapSizes(variables, {
    plain,
    wide(...values) {
      const value = plain(...values.map(({ value }) => value));
      return wide.of(Number.isFinite(value) || values.every(({ log }) => log < OVERFLOWING) ? value : NaN);
    },
  });
  let [error, magnitude] = [0, Number.MIN_VALUE];
  for (const level of TRIAL_LEVELS) {
    try {
      const trial = at(...variables.map(({ variable }) => variable.form.map.at(sizes.quantile(level))));
      if (Number.isFinite(trial.value)) [error, magnitude] = [error + trial.error, magnitude + Math.abs(trial.value)];
    } catch (fault) {
      // Whoever needs the value at this size meets the refusal again.
      if (!(fault instanceof Refusal)) throw fault;
    }
  }
  return random(new SizeVariable(draw, { ...form, doubt: form.doubt + Math.min(1, error / magnitude) }));
}

/** The sizes of the T, S and W that a statistic is taken of. */
const sizesIn = perObject((statistic: CallExpression): Expression[] =>
  childrenOf(statistic)
    .flatMap(perJobCalls)
    .flatMap((call) => sizeArgument(call) ?? []),
);

/** Whether it holds a statistic of T(…, X), as X * E[T(PS, X)] does. */
export const hasMeanAtX: (expression: Expression) => boolean = perObject((expression: Expression) =>
  isStatistic(expression) ? sizesIn(expression).some(isX) : childrenOf(expression).some(hasMeanAtX),
);

export function isSizeGiven({ locals }: Environment): boolean {
  return locals.has(GIVEN);
}

export function withinClass(environment: Environment): Environment {
  return environment.withLocals(new Map(environment.locals).set(IN_CLASS, numeric(1)));
}

/** If the condition of a statistic changes which sizes there are to average over, an example of how to say so. */
function nestedExample(statistic: CallExpression, environment: Environment): string | undefined {
  const [subject] = childrenOf(statistic);
  if (subject.kind !== 'call' || subject.name !== '|' || perJobCalls(subject.positional[1]).length > 0)
    return undefined;
  const condition = environment.evaluate(withoutClassName(subject.positional[1], environment));
  if (isDrawn(condition)) return 'E[E[T(FB, 2 * X)] | X > 1]';
  if (condition.kind !== 'class' || environment.locals.has(IN_CLASS)) return undefined;
  const { name } = condition.jobClass;
  return `E[E[T(FB, 2 * X) | ${name}] | ${name}]`;
}

/** It stands to the left of `| web` without a class of its own, under a policy that tells the classes apart. */
function mixesClasses(statistic: CallExpression, environment: Environment): boolean {
  const [subject] = childrenOf(statistic);
  if (!environment.locals.has(IN_CLASS) || (subject.kind === 'call' && subject.name === '|')) return false;
  return perJobCalls(subject).some(({ positional: [first] }) => {
    const value = first && environment.evaluate(first);
    return value?.kind === 'policy' && !!value.policy.reads?.includes('classes');
  });
}

/** `class == web` is `web`. */
export function withoutClassName(condition: Expression, { scope }: Environment): Expression {
  if (condition.kind !== 'comparison' || condition.relations.join() !== '==' || scope.find('class')) return condition;
  const [left, right] = condition.sides;
  return left.kind === 'name' && left.name === 'class' ? right : condition;
}

/** The environment in which E[T(FB, X)] is a function of X, unless the expression needs it to be a number. */
export function givingSize(expression: Expression, environment: Environment): Environment | undefined {
  const given = environment.withLocals(new Map(environment.locals).set(GIVEN, numeric(1)));
  const fault = caught(() => given.evaluate(expression));
  if (!(fault instanceof SheetError)) return given;
  if (fault.message === CHANGED_SIZE && !isStatistic(expression)) throw fault;
  const message = 'The size X is averaged out here. To say so, leave it out, as in E[T(FB)].';
  environment.scope.names.warn(new SheetError(message, expression.span));
  return undefined;
}

/** A statistic as a function of the size: its parts that depend on the draw become numbers. */
function givenSize(statistic: CallExpression, environment: Environment): Value {
  const parts = new Map<string, Drawn>();
  const withNumbers = (expression: Expression): Expression => {
    const calls = perJobCalls(expression);
    if (calls[0] === expression) {
      const size = sizeArgument(expression);
      const { direct, indirect } = environment.uses(size ? [size] : []);
      const change = expression.named.find(({ name }) => name !== 'size' && (direct.has(name) || indirect.has(name)));
      if (change) throw new SheetError(CHANGED_SIZE, change.span);
      return mapChildren(expression, (child) => (child === size ? withNumbers(child) : child));
    }
    if (calls.length > 0) return mapChildren(expression, withNumbers);
    if (withoutClassName(expression, environment) !== expression) return expression;
    const value = environment.evaluate(expression);
    if (!isDrawn(value)) return expression;
    const name = `part ${parts.size}`;
    parts.set(name, value);
    return { kind: 'name', span: expression.span, name };
  };
  const example = nestedExample(statistic, environment);
  if (example) {
    const message = `At a random size, ${statistic.name}[…] is a function of that size. To average it under a condition, nest it: ${example}.`;
    throw new SheetError(message, childrenOf(statistic)[0].span);
  }
  if (mixesClasses(statistic, environment)) {
    const message = 'This is over all classes at each size. For one class, name it here too, as in E[T(FB, X) | web].';
    environment.scope.names.warn(new SheetError(message, statistic.span));
  }
  const atOneSize = mapChildren(statistic, withNumbers);
  const names = [...parts.keys()];
  const isSimulated = isSimulating(environment);
  return functionOfSize([...parts.values()], (...values) => {
    if (isSimulated) throw new Refusal('A mean for every size cannot be simulated. Give one size, as in T(FB, 2).');
    const locals = new Map([...environment.locals, ...names.map((name, i) => [name, numeric(values[i])] as const)]);
    return asEstimate(environment.withLocals(locals).evaluate(atOneSize), statistic);
  });
}

/**
 * With tail(t) = P(X > t), the X that is given to tail in E[tail(X)] is not the X inside it. So where a function
 * averages over the very draw that it is given, or needs a number, as the limit of an integral does, it is taken at each size.
 */
export function applyUncaptured(
  call: CallExpression,
  { body, values }: { body: Expression; values: Map<string, Value> },
  apply: (values: Map<string, Value>) => Value,
  environment: Environment,
): Value {
  const drawn = [...values].filter((entry): entry is [string, Drawn] => isDrawn(entry[1]));
  if (drawn.length === 0) return apply(values);
  const at = (...sizes: number[]): Value =>
    apply(new Map([...values, ...drawn.map(([name], i) => [name, numeric(sizes[i])] as const)]));
  // If not, a parameter stands for a distribution.
  const takesNumbers = (): boolean => {
    const trial = caught(() => at(...drawn.map(() => 1)));
    return !(trial instanceof SheetError) && trial.kind === 'number';
  };
  const atEachSize = (): Value =>
    functionOfSize(
      drawn.map(([, value]) => value),
      (...sizes) => asEstimate(at(...sizes), call),
    );
  const isInStatistic = environment.locals.has(IN_STATISTIC);
  const result = caught(() => apply(values));
  if (result instanceof SheetError) {
    if (isInStatistic && takesNumbers()) return atEachSize();
    throw result;
  }
  const isShared = (name: string): boolean => {
    const own = environment.scope.names.values.get(name);
    const value = own && !values.has(name) && (own.sampled || name === 'X') ? environment.defined(name) : undefined;
    return !!value && isDrawn(value) && drawn.some(([, { variable }]) => variable.draw === value.variable.draw);
  };
  const averages = descendantsOf(body).some((node) => {
    if (!isStatistic(node)) return false;
    const { direct } = environment.uses([node]);
    return drawn.some(([name]) => direct.has(name)) && [...direct].some(isShared);
  });
  if (!averages || !takesNumbers()) return result;
  if (isInStatistic) return atEachSize();
  const message = `This is the same draw as the one that ${call.name} averages over. To take ${call.name} at each size, put the call inside E[…].`;
  environment.scope.names.warn(new SheetError(message, call.span));
  return result;
}

/** Lets a statistic, such as E, be taken given a random size, and be taken of one that is. */
export function overSizes(statistic: Builtin): Builtin {
  return {
    ...statistic,
    call(call, environment) {
      const isGiven = isSizeGiven(environment);
      const isRandom = (size: Expression): boolean => {
        if (isX(size) && !isGiven) return false;
        // The size may have a value only in a changed queue. If it has none, the statistic says so.
        const value = caught(() => environment.evaluate(size));
        return !(value instanceof SheetError) && isDrawn(value);
      };
      if (sizesIn(call).some(isRandom)) return givenSize(call, environment);
      const nested = isGiven ? undefined : childrenOf(call).find(hasMeanAtX);
      const inner = (nested && givingSize(nested, environment)) ?? environment;
      return statistic.call!(call, inner.withLocals(new Map(inner.locals).set(IN_STATISTIC, numeric(1))));
    },
  };
}
