/** Arguments of each kind, with the message for a wrong one. */

import type { Distribution } from '../../distributions/distribution';
import type { ParameterKind } from '../../distributions/parameters';
import type { Estimate } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import type { Policy } from '../../policies/policy';
import { compileFormula } from '../formula';
import { quoted } from '../parse/quotes';
import { type Expression, SheetError } from '../syntax';
import { describeKind, type Random, type Value } from '../values';
import type { Environment, Reader } from './builtin';

export function wrongKind(expected: string, value: Value, { span }: Expression): SheetError {
  const needsMean = expected === 'a number' && value.kind === 'random';
  const hint = needsMean ? ' For its mean, write E[…] around it.' : '';
  return new SheetError(`Expected ${expected} here, not ${describeKind(value)}.${hint}`, span);
}

export function asEstimate(value: Value, expression: Expression): Estimate {
  if (value.kind === 'number') return value.estimate;
  throw wrongKind('a number', value, expression);
}

export function asDistribution(value: Value, expression: Expression): Distribution {
  if (value.kind === 'random' && value.variable.distribution) return value.variable.distribution();
  if (value.kind === 'random') {
    const allowed = 'Distributions can be scaled, shifted and capped: a * D + b, min(D, c).';
    throw new SheetError(`${value.variable.label} cannot be used as a distribution. ${allowed}`, expression.span);
  }
  throw wrongKind('a distribution, such as Exponential(1),', value, expression);
}

function asPolicy(value: Value, expression: Expression): Policy {
  if (value.kind === 'policy') return value.policy;
  throw wrongKind('a policy, such as FB,', value, expression);
}

function asList<T>(convert: (value: Value, expression: Expression) => T) {
  return (value: Value, expression: Expression): T[] => {
    if (value.kind !== 'list') throw wrongKind('a list in square brackets', value, expression);
    return value.items.map((item, i) => convert(item, expression.kind === 'list' ? expression.items[i] : expression));
  };
}

function reader<T>(convert: (value: Value, expression: Expression) => T): Reader<T> {
  return (expression, environment) => convert(environment.evaluate(expression), expression);
}

export const anyValue = reader((value) => value);
export const estimate = reader(asEstimate);
export const distribution = reader(asDistribution);
export const policy = reader(asPolicy);
export const unevaluated: Reader<Expression> = (expression) => expression;

export const variable = reader((value, expression): Random => {
  if (value.kind === 'random') return value.variable;
  throw wrongKind('a random variable, such as X or T(FB),', value, expression);
});

export function estimateThat(allowed: (value: number) => boolean, requirement: string): Reader<Estimate> {
  return (expression, environment) => {
    const given = estimate(expression, environment);
    if (allowed(given.value)) return given;
    throw new SheetError(`${requirement}, not ${brief(given.value)}.`, expression.span);
  };
}

export const jobSize = estimateThat((value) => value >= 0 && value < Infinity, 'A size must be finite and at least 0');

/** An argument of a family, and what identifies it in a cache. */
export interface Argument {
  value: unknown;
  key: string;
  /** For echoing the reading. */
  text: string;
  /** Relative. */
  error: number;
}

function numberArgument(value: Value, expression: Expression): Argument {
  const { value: number, error } = asEstimate(value, expression);
  return { value: number, key: `${number}`, text: brief(number), error: error / Math.abs(number) || 0 };
}

function distributionArgument(value: Value, expression: Expression): Argument {
  const part = asDistribution(value, expression);
  return { value: part, key: part.key, text: `(${part.reading})`, error: 0 };
}

function policyArgument(value: Value, expression: Expression): Argument {
  const part = asPolicy(value, expression);
  return { value: part, key: part.name, text: part.name, error: 0 };
}

function listArgument(convert: (value: Value, expression: Expression) => Argument) {
  return (value: Value, expression: Expression): Argument => {
    const items = asList(convert)(value, expression);
    const shown = items.slice(0, 6).map(({ text }) => text);
    return {
      value: items.map((item) => item.value),
      key: `[${items.map(({ key }) => key).join()}]`,
      text: `[${shown.join(', ')}${items.length > shown.length ? ', …' : ''}]`,
      error: items.reduce((worst, { error }) => Math.max(worst, error), 0),
    };
  };
}

function formulaArgument(...variables: string[]): Reader<Argument> {
  return (expression: Expression, environment: Environment) => {
    const formula = compileFormula(expression, variables, environment);
    return { value: formula, key: formula.key, text: formula.text, error: 0 };
  };
}

/** A bare word that means nothing in the sheet has most likely lost its quotes. */
function textOrValue(expression: Expression, environment: Environment): Value {
  if (expression.kind === 'name' && !environment.locals.has(expression.name) && !environment.defined(expression.name)) {
    const { span, name } = expression;
    throw new SheetError(`${name} is not defined. Text goes in quotation marks.`, span, { span, text: quoted(name) });
  }
  return environment.evaluate(expression);
}

function fileArgument(expression: Expression, environment: Environment): Argument {
  const path = textOrValue(expression, environment);
  if (path.kind !== 'text') throw wrongKind("a file's name in quotation marks", path, expression);
  const file = environment.scope.open(path.text);
  return { value: file, key: file.key, text: path.text, error: 0 };
}

function labelArgument(expression: Expression, environment: Environment): Argument {
  const label = textOrValue(expression, environment);
  if (label.kind === 'number') return numberArgument(label, expression);
  if (label.kind !== 'text') throw wrongKind('text in quotation marks, or a number,', label, expression);
  return { value: label.text, key: JSON.stringify(label.text), text: label.text, error: 0 };
}

function flagArgument(value: Value, expression: Expression): Argument {
  if (value.kind !== 'number' || ![0, 1].includes(value.estimate.value))
    throw new SheetError('Expected true or false here.', expression.span);
  const isSet = value.estimate.value === 1;
  return { value: isSet, key: `${isSet}`, text: `${isSet}`, error: 0 };
}

export const ARGUMENT_READERS: Record<ParameterKind, Reader<Argument>> = {
  number: reader(numberArgument),
  numbers: reader(listArgument(numberArgument)),
  matrix: reader(listArgument(listArgument(numberArgument))),
  distribution: reader(distributionArgument),
  distributions: reader(listArgument(distributionArgument)),
  formula: formulaArgument('x'),
  rank: formulaArgument('age', 'size'),
  policies: reader(listArgument(policyArgument)),
  file: fileArgument,
  label: labelArgument,
  flag: reader(flagArgument),
};
