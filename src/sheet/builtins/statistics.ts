/** From random variables to numbers. */

import type { Distribution } from '../../distributions/distribution';
import { throughUnderflow } from '../../distributions/far-tail';
import { chanceAbove, chanceAtMost, densityEstimate } from '../../distributions/underflow';
import { divide, EPSILON, type Estimate, multiply, Refusal } from '../../numerics/estimate';
import { classNamed } from '../../queue/classes';
import { followsDistribution } from '../operations';
import { decayRateOf, quantileOf, varianceOf } from '../operators';
import { isStatistic } from '../per-job';
import { queueOf } from '../queue-setup';
import type { Operation } from '../size-function';
import { mapSizes } from '../size-variable';
import type { Expression, Relation } from '../syntax';
import { across, numeric, random } from '../values';
import { bind, type Builtin, builtinFunction } from './builtin';
import { overSizes } from './given-size';
import { anyValue, asEstimate, distribution, estimateThat, unevaluated, variable, wrongKind } from './readers';

const mean = builtinFunction({
  name: 'E',
  aliases: ['mean'],
  group: 'statistic',
  summary: 'The mean of a random variable, or of a function of X',
  example: 'E[min(X, 3)]',
  parameters: { variable: unevaluated },
  apply({ variable: expression }, environment) {
    const value = environment.evaluate(expression);
    return numeric(value.kind === 'random' ? value.variable.mean() : asEstimate(value, expression));
  },
});

const variance = builtinFunction({
  name: 'Var',
  aliases: ['variance'],
  group: 'statistic',
  summary: 'The variance of a random variable',
  example: 'Var[X]',
  parameters: { variable },
  apply: ({ variable }) => numeric(varianceOf(variable)),
});

const probability = builtinFunction({
  name: 'P',
  aliases: ['Pr'],
  group: 'statistic',
  summary: 'The probability of an event',
  example: 'P(X > 2)',
  parameters: { event: unevaluated },
  apply({ event }, environment) {
    const value = environment.evaluate(event);
    if (value.kind === 'class') return numeric(classNamed(queueOf(environment), value.jobClass.name).share);
    if (value.kind !== 'random' || !value.variable.isEvent) throw wrongKind('an event, such as X > 2,', value, event);
    return numeric(value.variable.mean());
  },
});

const quantile = builtinFunction({
  name: 'quantile',
  group: 'statistic',
  summary: 'The least value that a share p of outcomes do not exceed',
  example: 'quantile(X, 0.99)',
  parameters: { variable, p: estimateThat((value) => value >= 0 && value <= 1, 'p must be between 0 and 1') },
  apply: ({ variable, p }) =>
    numeric(across(p, (level) => quantileOf(variable, Math.min(level, 1)), Math.min(p.value, 1 - p.value))),
});

const median = builtinFunction({
  name: 'median',
  group: 'statistic',
  summary: 'The quantile at p = 0.5',
  example: 'median(T(FCFS))',
  parameters: { variable },
  apply: ({ variable }) => numeric(quantileOf(variable, 0.5)),
});

const standardDeviation = builtinFunction({
  name: 'std',
  group: 'statistic',
  summary: 'The standard deviation: the root of the variance',
  example: 'std(X)',
  parameters: { variable },
  apply({ variable }) {
    const spread = varianceOf(variable);
    const [value, least, most] = [0, -spread.error, spread.error].map((by) =>
      Math.sqrt(Math.max(0, spread.value + by)),
    );
    if (value === Infinity) return numeric(spread);
    return numeric({ ...spread, value, error: Math.max(value - least, most - value) + EPSILON * value });
  },
});

const decayRate = builtinFunction({
  name: 'decayRate',
  group: 'statistic',
  summary: 'The rate at which a tail falls: the limit of −ln P(· > t)/t',
  example: 'decayRate(T(FB))',
  parameters: { variable },
  apply: ({ variable }) => numeric(decayRateOf(variable)),
});

const scv = builtinFunction({
  name: 'scv',
  group: 'statistic',
  summary: 'C²: the variance over the square of the mean',
  example: 'scv(X)',
  formulas: { value: String.raw`C^2 = \mathrm{Var}[X]/E[X]^2` },
  parameters: { variable },
  apply: ({ variable }) => numeric(divide(varianceOf(variable), multiply(variable.mean(), variable.mean()))),
});

/** A function of a distribution, as an operation on a size. */
function following(D: Distribution, name: string, f: (distribution: Distribution, t: number) => number): Operation {
  const fades = name === 'pdf' || name === 'survival';
  return {
    plain: (size) => f(D, size),
    wide: fades ? ({ value }) => throughUnderflow(D, value, f(D, value), name === 'pdf') : undefined,
    piece: followsDistribution(D),
    complement: name === 'cdf' ? following(D, 'survival', (of, t) => of.survival(t)) : undefined,
  };
}

function pointwise(
  name: string,
  summary: string,
  f: (distribution: Distribution, t: number) => number,
  estimate = (of: Distribution, t: number): Estimate => densityEstimate(of, t, f(of, t)),
  aliases?: string[],
): Builtin {
  return builtinFunction({
    name,
    aliases,
    group: 'statistic',
    summary,
    example: `${name}(Exponential(1), 2)`,
    parameters: { D: distribution, t: anyValue },
    apply({ D, t }) {
      if (t.kind !== 'number') return random(mapSizes([t], following(D, name, f)));
      return numeric(across(t.estimate, (size) => estimate(D, size)));
    },
  });
}

/** Of a variable whose whole distribution is not at hand, cdf(V, t) is P(V <= t), and survival(V, t) is P(V > t). */
function ofAnyVariable(tail: Builtin, relation: Relation): Builtin {
  return {
    ...tail,
    call(call, environment) {
      const { given, others } = bind(call, ['D', 't']);
      const [subject, limit] = [given.get('D'), given.get('t')];
      if (!subject || !limit || others.length > 0) return tail.call!(call, environment);
      const value = isStatistic(call) ? undefined : environment.evaluate(subject);
      if (value && (value.kind !== 'random' || value.variable.distribution)) return tail.call!(call, environment);
      // A random t would be taken as the same draw.
      asEstimate(environment.evaluate(limit), limit);
      const eventOf = (side: Expression): Expression =>
        side.kind === 'call' && side.name === '|'
          ? { ...side, positional: side.positional.with(0, eventOf(side.positional[0])) }
          : { kind: 'comparison', span: side.span, relations: [relation], sides: [side, limit] };
      return overSizes(probability).call!(
        { ...call, name: 'P', positional: [eventOf(subject)], named: [] },
        environment,
      );
    },
  };
}

function density(of: Distribution, t: number): number {
  if (of.atoms.count > 0 && (!of.continuous || of.atoms.at(t) > 0)) {
    throw new Refusal('This distribution has atoms, and no density at them. Use P(X == t).');
  }
  return of.density(t);
}

function hazard(of: Distribution, t: number): number {
  if (t >= of.max) throw new Refusal('The hazard has no value where no jobs are left.');
  if (of.survival(t) < 1e-300) throw new Refusal('The hazard cannot be computed where P(D > t) is below 1e-300.');
  return density(of, t) / of.survival(t);
}

export const statisticBuiltins: Builtin[] = [
  ...[mean, variance, probability, quantile, median, standardDeviation, scv, decayRate].map(overSizes),
  pointwise('pdf', 'The density at t', density, undefined, ['density']),
  ofAnyVariable(
    pointwise('cdf', 'P(D ≤ t), for any random variable', (of, t) => of.cdf(t), chanceAtMost),
    '<=',
  ),
  ofAnyVariable(
    pointwise('survival', 'P(D > t), for any random variable', (of, t) => of.survival(t), chanceAbove),
    '>',
  ),
  pointwise('hazard', 'The density at t over P(D > t)', hazard),
];
