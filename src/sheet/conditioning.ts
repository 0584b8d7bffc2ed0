/** V | A is the variable V given the event A, and V; A is V where A holds and 0 elsewhere. */

import { divide, type Estimate, exact, multiply, Refusal, subtract, widen } from '../numerics/estimate';
import { brief } from '../numerics/format';
import { once } from '../numerics/memo';
import { classNamed } from '../queue/classes';
import type { Environment } from './builtins/builtin';
import { type Drawn, functionOfSize, isDrawn, withinClass, withoutClassName } from './builtins/given-size';
import { wrongKind } from './builtins/readers';
import { arithmetic, choose, compare } from './operators';
import { areSame, type Derivation, derivationOf } from './queue-mapping';
import { queueOf } from './queue-setup';
import { IDENTITY } from './size-function';
import { SizeVariable } from './size-variable';
import type { CallExpression, Expression } from './syntax';
import { across, meanOf, numeric, random, type Random, type Value } from './values';

const IMPOSSIBLE = 'The condition has probability 0, or one too small to tell from 0.';

/** The job size X, and the variable as it is for a job of each size. */
function bySize(
  { base, over }: Derivation,
  event: Drawn,
  environment: Environment,
): [Drawn, (size: Estimate) => Random] {
  const [X, { ofJob }] = [environment.defined('X'), base];
  if (!ofJob) throw new Refusal('Only T, S and W with no size of their own can be taken given the size of the job.');
  if (!X || !isDrawn(X) || X.variable.draw !== event.variable.draw)
    throw new Refusal(`The condition must be on X, the size of a job in the queue of ${base.label}.`);
  if (X.variable.distribution?.() !== ofJob.sizes)
    throw new Refusal(
      `The change inside ${base.label} does not reach the X of the condition. Make it the parameter of a function, as in f(a) = E[T(FB) | X > 10].`,
    );
  return [X, (size) => over(ofJob.atSize(size))];
}

/** E[V; A] for an event A on the size of the job. */
function meanOverSizes(derivation: Derivation, event: Drawn, environment: Environment): Estimate {
  const [X, atSize] = bySize(derivation, event, environment);
  if (derivation.base.isSimulated)
    throw new Refusal('A range of sizes cannot be simulated. Give one size, as in T(FB) | X == 2.');
  const sizes = X.variable.distribution!();
  const fades = sizes.tail.kind === 'light' || sizes.tail.kind === 'heavy';
  let [error, magnitude] = [0, Number.MIN_VALUE];
  const restricted = functionOfSize([event, X], (holds, size) => {
    if (!holds || (fades && sizes.survival(size / 2) === 0)) return exact(0);
    const mean = atSize(exact(size)).mean();
    const weight = sizes.atoms.at(size) || size * sizes.density(size);
    if (Number.isFinite(weight * mean.value))
      [error, magnitude] = [error + weight * mean.error, magnitude + weight * Math.abs(mean.value)];
    return exact(mean.value);
  });
  const total = meanOf(restricted);
  return widen(total, (4 * error) / magnitude);
}

/** E[V; A]. Each kind of event has its own way. */
function meanWhere(subject: Value, event: Value, environment: Environment): Estimate {
  const [derivation, condition] = [derivationOf(subject), derivationOf(event)];
  if (derivation && isDrawn(event)) return meanOverSizes(derivation, event, environment);
  if (condition && subject.kind === 'random' && !(derivation && areSame(derivation.base, condition.base)))
    throw new Refusal(
      `Sojourn has no formula for ${subject.variable.label} given an event on ${condition.base.label}.`,
    );
  return meanOf(choose(event, subject, numeric(0)));
}

/** The variable and the number of X == 3. Given that, X is 3 even if it has a density. */
function pointOf(condition: Expression, environment: Environment): [Drawn, Estimate] | undefined {
  if (condition.kind !== 'comparison' || condition.relations.join() !== '==') return undefined;
  const sides = condition.sides.map((side) => environment.evaluate(side));
  const [drawn, fixed] = [sides.find(isDrawn), sides.find((side) => side.kind === 'number')];
  return drawn && fixed && drawn.variable.form.map === IDENTITY ? [drawn, fixed.estimate] : undefined;
}

function atPoint(subject: Value, [drawn, size]: [Drawn, Estimate], environment: Environment): Value {
  const sizes = drawn.variable.draw.distribution!;
  const hasDensity = [1 - 1e-12, 1 + 1e-12].some((near) => sizes.continuous && sizes.density(size.value * near) > 0);
  if (!(sizes.atoms.at(size.value) > 0 || hasDensity))
    throw new Refusal(`The condition has probability 0: ${drawn.variable.label} is never ${brief(size.value)}.`);
  const derivation = derivationOf(subject);
  if (derivation) {
    const [X, atSize] = bySize(derivation, drawn, environment);
    return random(atSize(across(size, (at) => exact(X.variable.form.map.at(at)))));
  }
  if (subject.kind !== 'random') return subject;
  if (!isDrawn(subject) || subject.variable.draw !== drawn.variable.draw)
    throw new Refusal(`Sojourn has no formula for ${subject.variable.label} given ${drawn.variable.label}.`);
  const { label, isEvent, form } = subject.variable;
  const value = widen(
    across(size, (at) => exact(form.map.at(at))),
    isEvent ? 0 : 4 * form.doubt + 1e-15,
  );
  return random({ label, isEvent, mean: () => value, variance: () => exact(0), quantile: () => value });
}

/** The event X > 0, where the subject is a slowdown and some jobs have none. */
function jobsCounted(subject: Value, event: Value, environment: Environment): Value | undefined {
  const derivation = derivationOf(subject);
  const ofJob = derivation?.base.ofJob;
  if (!ofJob?.isSlowdown || !isDrawn(event) || ofJob.sizes.atoms.at(0) === 0) return undefined;
  return compare(['>'], [bySize(derivation!, event, environment)[0], numeric(0)]);
}

/** A variable of the queue, or a function of the size, over the jobs of one class. */
function inClass(subject: Value, name: string, environment: Environment): Value {
  if (subject.kind !== 'random') return subject;
  const derivation = derivationOf(subject);
  if (derivation?.base.ofClass) return random(derivation.over(derivation.base.ofClass(name)));
  const X = environment.defined('X');
  if (!X || !isDrawn(X) || !isDrawn(subject) || subject.variable.draw !== X.variable.draw)
    throw new Refusal(`Only T, S, W, N and functions of X can be taken for one class, not ${subject.variable.label}.`);
  const { sizes } = classNamed(queueOf(environment), name);
  return random(subject.variable.appliedTo(SizeVariable.of(sizes, 'X')));
}

export function conditioned({ name, positional }: CallExpression, environment: Environment): Value {
  const event = environment.evaluate(withoutClassName(positional[1], environment));
  const subject = (event.kind === 'class' ? withinClass(environment) : environment).evaluate(positional[0]);
  if (subject.kind !== 'random' && subject.kind !== 'number')
    throw wrongKind('a random variable', subject, positional[0]);
  if (event.kind === 'class' && name === '|') return inClass(subject, event.jobClass.name, environment);
  if (event.kind === 'number' && event.estimate.error === 0 && [0, 1].includes(event.estimate.value)) {
    if (event.estimate.value === 0 && name === '|') throw new Refusal(IMPOSSIBLE);
    return event.estimate.value === 0 ? numeric(0) : subject;
  }
  if (event.kind !== 'random' || !event.variable.isEvent)
    throw wrongKind('an event, such as X > 2,', event, positional[1]);
  const point = name === '|' ? pointOf(positional[1], environment) : undefined;
  if (point) return atPoint(subject, point, environment);

  const counted = jobsCounted(subject, event, environment);
  const where = counted ? arithmetic('and', event, counted) : event;
  const chance = once((): Estimate => {
    const probability = meanOf(name === '|' ? where : (counted ?? numeric(1)));
    if (!(probability.value > 2 * probability.error)) throw new Refusal(IMPOSSIBLE);
    return probability;
  });
  const average = (value: Value): Estimate => {
    const probability = chance();
    return divide(meanWhere(value, where, environment), probability);
  };
  const mean = once(() => average(subject));
  const variance = (): Estimate => {
    if (!Number.isFinite(mean().value)) return { ...mean(), value: Infinity };
    if (name === ';') return subtract(average(arithmetic('^', subject, numeric(2))), multiply(mean(), mean()));
    // About the mean, so that a narrow range keeps its digits.
    const spread = average(arithmetic('^', arithmetic('-', subject, numeric(mean().value)), numeric(2)));
    return { ...spread, error: spread.error + mean().error ** 2 };
  };
  const { label = 'a number', isEvent = false } = subject.kind === 'random' ? subject.variable : {};
  return random({ label: `${label} under a condition`, isEvent, mean, variance });
}
