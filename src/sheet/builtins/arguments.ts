/** The arguments of a family of distributions or of policies. */

import { BadArgument } from '../../distributions/bad-argument';
import type { Parameter, ParameterKind, Parameters } from '../../distributions/parameters';
import { atomicSpec } from '../../distributions/spec';
import { relativeError } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { classesOfMixture } from '../class-mixtures';
import { cachedDistribution, identityOf } from '../distribution-cache';
import { quoted } from '../parse/quotes';
import { type CallExpression, type Expression, SheetError } from '../syntax';
import { compileFormula } from '../typed-formula';
import type { Value } from '../values';
import type { Environment, ArgumentReader } from './builtin';
import { asClasses, asDistribution, asEstimate, asJobSize, asPolicy, reader, wrongKind } from './readers';

/** A value, and what identifies it in a cache. */
export interface Argument {
  value: unknown;
  key: string;
  /** For echoing the reading. */
  text: string;
  /** Relative. */
  error: number;
}

function asList<T>(convert: (value: Value, expression: Expression) => T) {
  return (value: Value, expression: Expression): T[] => {
    if (value.kind !== 'list') throw wrongKind('a list in square brackets', value, expression);
    return value.items.map((item, i) => convert(item, expression.kind === 'list' ? expression.items[i] : expression));
  };
}

function numberArgument(value: Value, expression: Expression): Argument {
  const estimate = asEstimate(value, expression);
  const number = estimate.value;
  return { value: number, key: `${number}`, text: brief(number), error: relativeError(estimate) || 0 };
}

function distributionArgument(value: Value, expression: Expression): Argument {
  const part = asDistribution(value, expression);
  return { value: part, key: part.key, text: `(${part.reading})`, error: 0 };
}

/** Among the parts of a mixture, a number is a deterministic size. */
export function partArgument(value: Value, expression: Expression): Argument {
  if (value.kind !== 'number') return distributionArgument(value, expression);
  const { key, text, error } = numberArgument(value, expression);
  const size = asJobSize(value, expression).value;
  return { value: cachedDistribution(`size ${key}`, text, () => atomicSpec([size], [1])), key, text, error };
}

function policyArgument(value: Value, expression: Expression): Argument {
  const part = asPolicy(value, expression);
  return { value: part, key: `${part.name} #${identityOf(part)}`, text: part.name, error: 0 };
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

function formulaArgument(...variables: string[]): ArgumentReader<Argument> {
  return (expression: Expression, environment: Environment) => {
    const formula = compileFormula(expression, variables, environment);
    // The text is echoed, so formulas that compute the same but are written differently are kept apart.
    return { value: formula, key: `${formula.key} as ${formula.text}`, text: formula.text, error: 0 };
  };
}

/** A sheet that defines `class` or `prediction` for itself keeps its own. */
function rankArgument(expression: Expression, environment: Environment): Argument {
  const read = formulaArgument('age', 'size', ...(environment.scope.find('prediction') ? [] : ['prediction']));
  const { direct, indirect } = environment.uses([expression]);
  if (environment.scope.find('class') || !(direct.has('class') || indirect.has('class')))
    return read(expression, environment);
  const sizes = environment.defined('X');
  const classes = sizes && classesOfMixture(asDistribution(sizes, expression))?.classes;
  if (!classes)
    throw new SheetError(
      'This rank needs classes of jobs. Give them with a line such as X ~ Classes(web, bulk).',
      expression.span,
    );
  const each = classes.map((jobClass) => read(expression, environment.bind([['class', { kind: 'class', jobClass }]])));
  const byClass = new Map(classes.map(({ name }, i) => [name, each[i].value]));
  return { ...each[0], value: { byClass }, key: classes.map(({ name }, i) => `${name}: ${each[i].key}`).join() };
}

function classesArgument(value: Value, expression: Expression): Argument {
  const names = asClasses(value, expression).map(({ name }) => name);
  return { value: names, key: names.join(), text: names.join(', '), error: 0 };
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

export const ARGUMENT_READERS: Record<ParameterKind, ArgumentReader<Argument>> = {
  number: reader(numberArgument),
  numbers: reader(listArgument(numberArgument)),
  matrix: reader(listArgument(listArgument(numberArgument))),
  distribution: reader(distributionArgument),
  distributions: reader(listArgument(partArgument)),
  formula: formulaArgument('x'),
  rank: rankArgument,
  policy: reader(policyArgument),
  classes: reader(classesArgument),
  policies: reader(listArgument(policyArgument)),
  file: fileArgument,
  label: labelArgument,
  flag: reader(flagArgument),
};

export function signatureOf({ name, parameters }: { name: string; parameters: Parameters }): string {
  const names = Object.entries(parameters).map(([key, { fallback, isRepeated }]) =>
    isRepeated ? `${key}…` : fallback === undefined ? key : `${key}?`,
  );
  return `${name}(${names.join(', ')})`;
}

export function requireAllowed<T>(name: string, parameter: Parameter<T>, value: T): void {
  const complaint = parameter.complaint?.(value);
  if (complaint) throw new BadArgument(`${name} ${complaint}.`, name);
}

/** A BadArgument, placed at the argument that it names or else at the call. Any other error stays as it is. */
export function placed(error: unknown, call: CallExpression, given: Map<string, Expression>): unknown {
  if (!(error instanceof BadArgument)) return error;
  return new SheetError(error.message, (given.get(error.parameter ?? '') ?? call).span);
}
