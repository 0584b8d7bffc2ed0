/** Arithmetic and comparisons, on numbers and on random variables. */

import { simplest } from '../numerics/decimal';
import {
  add,
  divide,
  EPSILON,
  type Estimate,
  exact,
  multiply,
  negate,
  power,
  Refusal,
  subtract,
} from '../numerics/estimate';
import { NoFormula } from '../queue/no-value';
import { comparisonRule } from './far-form';
import { CHOOSING, comparing, operationOf, PLAIN } from './operations';
import { areSame, derivationOf, isOfQueue, mapQueueVariable } from './queue-mapping';
import { IDENTITY } from './size-function';
import { mapSizes, SizeVariable, sizeVariableOf } from './size-variable';
import { type Arithmetic, OPPOSITE, type Relation } from './syntax';
import { combineTerms } from './terms';
import {
  across,
  describeKind,
  NO_VALUE,
  numeric,
  random,
  type Random,
  requireHeld,
  summed,
  type Value,
} from './values';

const WITH_ERROR: Partial<Record<Arithmetic, (a: Estimate, b: Estimate) => Estimate>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
};

const [ZERO, ONE] = [exact(0), exact(1)];

/** What is left of 1 − E[exp(−0·X)] is rounding, so dividing it by 0 is 0/0. */
function mayBeZero({ value, error }: Estimate): boolean {
  return Math.abs(value) <= error;
}

export function arithmetic(operator: Arithmetic, left: Value, right: Value): Value {
  if (left.kind === 'number' && right.kind === 'number') {
    const [a, b] = [left.estimate, right.estimate];
    const result = requireHeld(WITH_ERROR[operator]?.(a, b) ?? exact(PLAIN[operator](a.value, b.value)), [a, b]);
    if (!Number.isFinite(result.value) && '*/'.includes(operator) && (operator === '*' ? [a, b] : [a]).some(mayBeZero))
      throw new Refusal(NO_VALUE);
    return numeric(result, combineTerms(operator, summed(left), summed(right), result));
  }
  const misfit = [left, right].find(({ kind }) => kind !== 'number' && kind !== 'random');
  if (misfit) throw new Refusal(`“${operator}” does not apply to ${describeKind(misfit)}.`);
  const [operation, isEvent] = [operationOf(operator), operator === 'and' || operator === 'or'];
  const direct = ([a, b]: Value[]): Random | undefined =>
    a.kind === 'random' && b.kind === 'number'
      ? withNumberAfter(a.variable, operator, b.estimate)
      : a.kind === 'number' && b.kind === 'random'
        ? withNumberBefore(a.estimate, operator, b.variable)
        : undefined;
  const values = [left, right];
  if (values.some(isOfQueue)) return random(mapQueueVariable(values, { name: operator, operation, isEvent, direct }));
  const result = direct(values);
  if (result) return random(result);
  const mapped = mapSizes(values, operation, { isEvent });
  return random(operator === '*' ? restricted(right, left, restricted(left, right, mapped)) : mapped);
}

/** The product of a variable and what may be an event. */
function restricted(subject: Value, event: Value, product: SizeVariable): SizeVariable {
  const condition = sizeVariableOf(event);
  return (condition && sizeVariableOf(subject)?.restricted(condition, product)) ?? product;
}

/** test ? then : otherwise, for a test that is random. */
export function choose(...values: [test: Value, then: Value, otherwise: Value]): Value {
  if (values.some(isOfQueue)) return random(mapQueueVariable(values, { name: '?', operation: CHOOSING }));
  const [test, then, otherwise] = values;
  const chosen = mapSizes(values, CHOOSING);
  const isZero = otherwise.kind === 'number' && otherwise.estimate.value === 0 && otherwise.estimate.error === 0;
  return random(isZero ? restricted(then, test, chosen) : chosen);
}

function withNumberAfter(variable: Random, operator: Arithmetic, number: Estimate): Random | undefined {
  if (operator === '+' || operator === '-') return affine(variable, ONE, operator === '+' ? number : negate(number));
  if (operator === '*' || operator === '/')
    return affine(variable, operator === '*' ? number : divide(ONE, number), ZERO);
  return operator === '^' && variable instanceof SizeVariable ? variable.raised(number) : undefined;
}

function withNumberBefore(number: Estimate, operator: Arithmetic, variable: Random): Random | undefined {
  if (operator === '+' || operator === '*') return withNumberAfter(variable, operator, number);
  if (operator === '-') return affine(variable, exact(-1), number);
  return operator === '/' && variable instanceof SizeVariable
    ? affine(variable.raised(exact(-1)), number, ZERO)
    : undefined;
}

function affine(variable: Random, factor: Estimate, shift: Estimate): Random {
  if (variable instanceof SizeVariable) return variable.affine(factor, shift);
  // Rounding must not move a threshold off an atom: 0.1·N > 0.3 is N > 3.
  const back = (t: number): number => {
    const value = PLAIN['-'](t, shift.value) / factor.value;
    return Number.isFinite(value) ? simplest(value, 4 * EPSILON * Math.abs(value) + shift.error / factor.value) : value;
  };
  const keepsOrder = factor.value > 0 && !!variable.above;
  return {
    label: `a multiple of ${variable.label}`,
    mean: () => add(multiply(factor, variable.mean()), shift),
    variance: () => multiply(multiply(factor, factor), varianceOf(variable)),
    above: keepsOrder ? (t) => chance(variable, '>', back(t)) : undefined,
    exactly: keepsOrder ? (t) => chance(variable, '==', back(t)) : undefined,
    quantile: keepsOrder ? (level) => add(multiply(factor, quantileOf(variable, level)), shift) : undefined,
  };
}

function noFormula(what: string, variable: Random): Refusal {
  const message = `Sojourn has no formula for ${what} of ${variable.label}.`;
  return variable instanceof SizeVariable ? new Refusal(message) : new NoFormula(message);
}

export function varianceOf(variable: Random): Estimate {
  if (!variable.variance) throw noFormula('the variance', variable);
  return variable.variance();
}

export function decayRateOf(variable: Random): Estimate {
  try {
    if (!variable.decayRate) throw noFormula('the decay rate', variable);
    return variable.decayRate();
  } catch (error) {
    // No run reaches a decay rate, so simulation is not offered.
    throw error instanceof NoFormula ? new Refusal(error.reason) : error;
  }
}

export function quantileOf(variable: Random, level: number): Estimate {
  if (!variable.quantile) throw noFormula('the quantiles', variable);
  return variable.quantile(level);
}

/** P(variable relation t). */
function chance(variable: Random, relation: Relation, t: number): Estimate {
  if (!variable.above || !variable.exactly) throw noFormula('the distribution', variable);
  const atMost = (): Estimate => variable.atMost?.(t) ?? subtract(ONE, variable.above!(t));
  switch (relation) {
    case '>':
      return variable.above(t);
    case '>=':
      return add(variable.above(t), variable.exactly(t));
    case '<':
      return subtract(atMost(), variable.exactly(t));
    case '<=':
      return atMost();
    case '==':
      return variable.exactly(t);
    case '!=':
      return subtract(ONE, variable.exactly(t));
  }
}

const MIRRORED: Record<Relation, Relation> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' };

/** The probability of `V < t`, `t < V` or `a < V < b`, from the distribution of V. */
function probabilityOf(relations: Relation[], sides: Value[]): (() => Estimate) | undefined {
  const at = sides.findIndex(({ kind }) => kind === 'random');
  const [before, side, after] = [sides[at - 1], sides[at], sides[at + 1]];
  if (side.kind !== 'random' || at > 1 || sides.length > at + 2) return undefined;
  if (side.variable instanceof SizeVariable && !side.variable.distribution) return undefined;
  const against = (relation: Relation, bound: Estimate): Estimate =>
    across(bound, (t) => chance(side.variable, relation, t));
  if (!before && after.kind === 'number') return () => against(relations[0], after.estimate);
  if (!after && before.kind === 'number') return () => against(MIRRORED[relations[0]], before.estimate);
  if (before?.kind !== 'number' || after?.kind !== 'number' || !relations.every((relation) => relation[0] === '<'))
    return undefined;
  if (before.estimate.value > after.estimate.value) return () => ZERO;
  return () =>
    subtract(against(MIRRORED[relations[0]], before.estimate), against(OPPOSITE[relations[1]], after.estimate));
}

/** `V < t` or `t < V`, with V first. */
function thresholdOf(relations: Relation[], [left, right]: Value[]): SizeVariable['form']['threshold'] {
  const [side, bound, relation] =
    left.kind === 'number' ? [right, left, MIRRORED[relations[0]]] : [left, right, relations[0]];
  const of = sizeVariableOf(side);
  return of && bound.kind === 'number' && relations.length === 1 ? { of, relation, limit: bound.estimate } : undefined;
}

/** Whether two numbers differ by no more than their errors, so that their order is not known. */
function areTooClose(a: Estimate, b: Estimate): boolean {
  const isUnderflow = a.value === 0 && a.error + b.error > 0 && a.error + b.error < 1e-300;
  return (a.value !== b.value || isUnderflow) && Math.abs(a.value - b.value) <= a.error + b.error;
}

/** 1 or 0 for numbers; an event if a side is random. */
export function compare(relations: Relation[], sides: Value[]): Value {
  const isComputed = sides.some((side) => (sizeVariableOf(side)?.form.map ?? IDENTITY) !== IDENTITY);
  const comparison = comparing(relations, isComputed);
  const numbers = sides.flatMap((side) => (side.kind === 'number' ? side.estimate : []));
  if (numbers.length === sides.length) {
    const isOpen = relations.some((_, i) => areTooClose(numbers[i], numbers[i + 1]));
    return numeric({ value: comparison.plain(...numbers.map(({ value }) => value)), error: Number(isOpen) });
  }
  const classes = sides.flatMap((side) => (side.kind === 'class' ? side.jobClass.name : []));
  if (classes.length === sides.length && ['==', '!='].includes(relations.join()))
    return numeric(Number((classes[0] === classes[1]) === (relations[0] === '==')));
  const misfit = sides.find(({ kind }) => kind !== 'number' && kind !== 'random');
  if (misfit) throw new Refusal(`Only numbers and random variables can be compared, not ${describeKind(misfit)}.`);
  if (!sides.some(isOfQueue)) {
    const [mean, threshold] = [probabilityOf(relations, sides), thresholdOf(relations, sides)];
    const rebuilt = (size: SizeVariable): SizeVariable | undefined =>
      sizeVariableOf(
        compare(
          relations,
          sides.map((side) => (side.kind === 'random' ? random(sizeVariableOf(side)!.appliedTo(size)) : side)),
        ),
      );
    return random(mapSizes(sides, comparison, { mean, threshold, rebuilt, isEvent: true }));
  }
  const variables = sides.filter(({ kind }) => kind === 'random').map(derivationOf);
  if (!variables.every((other) => other && areSame(other.base, variables[0]!.base)))
    throw new Refusal('A random variable can be compared only with numbers. To compare means, write E[…] around each.');
  const direct = (values: Value[]): Partial<Random> | undefined => {
    const hasTails = values.every((value) => value.kind !== 'random' || value.variable.above);
    const mean = hasTails && probabilityOf(relations, values);
    return mean ? { mean } : undefined;
  };
  const rule = comparisonRule(relations);
  return random(mapQueueVariable(sides, { name: 'comparison', operation: comparison, rule, isEvent: true, direct }));
}
