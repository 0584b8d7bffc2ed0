/** Reads the queue from the definitions of X, load or rate, batch, servers and interarrival. */

import type { Distribution } from '../distributions/distribution';
import { type Estimate, Refusal, subtract } from '../numerics/estimate';
import { brief } from '../numerics/format';
import { Queue } from '../queue/queue';
import type { Environment } from './builtins/builtin';
import { classesOfMixture } from './class-mixtures';
import { cacheBySizes } from './distribution-cache';
import type { Namespace } from './scope';
import { SizeVariable } from './size-variable';
import { changedValues, dependsOn } from './joint-changes';
import { misspelt } from './suggest';
import { type NamedArgument, SheetError, type Span } from './syntax';
import { termsOf } from './terms';
import type { Traffic } from './traffic';
import { describeKind, numeric, random, summed, type Value } from './values';

export const QUEUE_NAMES = ['X', 'load', 'rate', 'batch', 'servers', 'interarrival', 'noise', 'whenIdle'];

const MOST_SERVERS = 10_000;
const LARGEST_LOAD = 1e6;
/** What a few operations on typed numbers can lose. */
const ROUNDING = 1e-12;
const NO_SIZES = 'Give the job sizes with a line such as X ~ Exponential(1).';
const LOST_RATES = 'A changed X has no classes, and so none of their rates. ';
const SIZE_ADVICE = ' The size of a job comes after the policy, as in T(FB, 2).';

/** The sheet does not yet say enough. */
export class NoQueue extends Refusal {}

/** A queue holds on to its tails, which take 15 MB for a named family and several times that for a trace. */
const queues = cacheBySizes<Queue>(16);

/** A complaint goes to the definition, or else to whoever changed the name. */
function fault(environment: Environment, name: string, message: string): Error {
  const found = environment.scope.find(name);
  return found?.kind === 'definition' ? new SheetError(message, found.body.span) : new Refusal(message);
}

function readNumber(
  environment: Environment,
  name: string,
  allowed: (value: number) => boolean,
  requirement: string,
): Estimate | undefined {
  const value = environment.defined(name);
  if (!value || (value.kind === 'number' && allowed(value.estimate.value))) return value?.estimate;
  const got = value.kind === 'number' ? brief(value.estimate.value) : describeKind(value);
  throw fault(environment, name, `${name} must be ${requirement}, not ${got}.`);
}

function readDistribution(
  environment: Environment,
  name: string,
  complaint: (given: Distribution) => string | false,
): Distribution | undefined {
  const value: Value | undefined = environment.defined(name);
  if (!value) return undefined;
  const distribution = value.kind === 'random' ? value.variable.distribution?.() : undefined;
  if (!distribution) {
    const hint =
      value.kind === 'number'
        ? `Deterministic(${brief(value.estimate.value)})`
        : value.kind === 'class'
          ? `Classes(${value.jobClass.name})`
          : name === 'batch'
            ? 'Geometric(0.5)'
            : 'Exponential(1), 2 * D + 1 or min(D, 5)';
    const limit = value.kind === 'random' ? ' Other functions of a size cannot be used.' : '';
    throw fault(environment, name, `${name} must be a distribution of values from 0 up, such as ${hint}.${limit}`);
  }
  let message: string | false;
  try {
    message = unusableMean(distribution) || complaint(distribution);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    message = error.message;
  }
  if (message) throw fault(environment, name, message);
  return distribution;
}

function unusableMean({ mean }: Distribution): string | false {
  if (mean.value === Infinity) return `${mean.note} A queue needs a finite mean: cut the tail with Truncate or min.`;
  return (
    !(mean.value > 1e-100 && mean.value < 1e100) &&
    `The mean must be between 1e-100 and 1e100, not ${brief(mean.value)}.`
  );
}

function rateOfClasses(environment: Environment): Estimate | undefined {
  const sizes = queueParts.sizes(environment);
  return sizes && classesOfMixture(sizes)?.rate;
}

export function hasLostClasses(environment: Environment): boolean {
  const body = environment.scope.names.values.get('X')?.body;
  const isOfClasses = !!body && !(body instanceof SheetError) && body.kind === 'call' && body.name === 'Classes';
  return isOfClasses && !classesOfMixture(queueParts.sizes(environment)!);
}

/** Whether the definitions of some names lead to another name. */
function leadsTo(names: string[], name: string, environment: Environment): boolean {
  const bodies = names.flatMap((each) => environment.scope.names.values.get(each)?.body ?? []);
  const expressions = bodies.flatMap((body) => (body instanceof SheetError ? [] : body));
  return dependsOn(expressions, name, environment);
}

/** A sheet may use the name for a result of the queue. It is then no part of it. */
function unlessResult(name: string, environment: Environment): Value | undefined {
  const isResult = environment.scope.find(name)?.kind === 'definition' && leadsTo([name], 'interarrival', environment);
  return isResult ? undefined : environment.defined(name);
}

/** A sheet may have a `noise` of its own: one that is no distribution of positive values, or that goes into the sizes. */
function readNoise(environment: Environment): Distribution | undefined {
  if (!environment.scope.find('noise') || leadsTo(['X', 'batch', 'interarrival'], 'noise', environment))
    return undefined;
  const value = unlessResult('noise', environment);
  const noise = value?.kind === 'random' ? value.variable.distribution?.() : undefined;
  return noise && noise.cdf(0) === 0 ? noise : undefined;
}

/** Each part can be read alone, so that a fault in one does not hide a fault in another. */
export const queueParts = {
  sizes: (environment: Environment) => readDistribution(environment, 'X', tabulate),
  traffic(environment: Environment) {
    const load = readNumber(
      environment,
      'load',
      (value) => value > 0 && value <= LARGEST_LOAD,
      `above 0 and at most ${brief(LARGEST_LOAD)}`,
    );
    const given = load?.value === 1 && load.error > 0 ? environment.defined('load') : undefined;
    // As 1 − exp(−40) has lost a term, where 1/3 + 2/3 has not.
    if (given?.kind === 'number' && termsOf(summed(given)).least < ROUNDING)
      throw fault(environment, 'load', 'This load rounds to 1, but may be just below or above it.');
    const rate = readNumber(environment, 'rate', (value) => value > 0 && value < Infinity, 'positive');
    return { load, rate: load || rate ? rate : rateOfClasses(environment) };
  },
  batch: (environment: Environment) =>
    readDistribution(environment, 'batch', ({ continuous, atoms, min }) => {
      const isWhole = !continuous && min >= 1 && atoms.sizes.every(Number.isInteger);
      return !isWhole && 'batch must take only the values 1, 2, 3, …, as Geometric and Deterministic(3) do.';
    }),
  servers: (environment: Environment) =>
    readNumber(
      environment,
      'servers',
      (value) => Number.isInteger(value) && value >= 1 && value <= MOST_SERVERS,
      `a whole number from 1 to ${MOST_SERVERS}`,
    )?.value,
  interarrival: (environment: Environment) => readDistribution(environment, 'interarrival', () => false),
  noise: readNoise,
  whenIdle(environment: Environment) {
    const value = unlessResult('whenIdle', environment);
    return value?.kind === 'idle rule' ? value.rule : undefined;
  },
};

export function queueOf(environment: Environment): Queue {
  return environment.scope.remember('the queue', () => {
    const [sizes, { load, rate }] = [queueParts.sizes(environment), queueParts.traffic(environment)];
    if (!sizes) throw new NoQueue(NO_SIZES);
    const isByRate = !load || environment.scope.names.ties.derived === 'load';
    const traffic = rate && isByRate ? { rate } : load && { load };
    if (!traffic)
      throw new NoQueue(
        `${hasLostClasses(environment) ? LOST_RATES : ''}Give the load with a line such as load = 0.9, or the arrival rate with rate = 2.`,
      );
    const features = {
      batch: queueParts.batch(environment),
      servers: queueParts.servers(environment),
      interarrival: queueParts.interarrival(environment),
      noise: queueParts.noise(environment),
    };
    const [classes, whenIdle] = [classesOfMixture(sizes)?.classes, queueParts.whenIdle(environment)];
    const keys = [...Object.values(features), whenIdle?.kind, whenIdle?.length].map((part) =>
      typeof part === 'object' ? part.key : part,
    );
    const queue = queues(sizes).get(
      JSON.stringify([sizes.key, traffic, keys]),
      () => new Queue({ sizes, traffic, classes, whenIdle, ...features }),
    );
    if (load && rate) requireAgreement(queue, { load, rate }, environment);
    return queue;
  });
}

/** A sheet may give both the load and the rate, if each is what the other makes it. */
function requireAgreement(queue: Queue, given: Record<Traffic, Estimate>, environment: Environment): void {
  const agrees = (name: Traffic): boolean => {
    const gap = subtract(given[name], queue[name]);
    return Math.abs(gap.value) <= 2 * gap.error + ROUNDING * given[name].value;
  };
  if (agrees('load') && agrees('rate')) return;
  const { values, ties } = environment.scope.names;
  const lineOf = (name: Traffic): number => values.get(name)?.span.line ?? 0;
  const blamed = ties.derived ?? (lineOf('load') > lineOf('rate') ? 'load' : 'rate');
  const [load, rate] = [given.load.value, given.rate.value];
  const made = (rate * queue.load.value) / queue.rate.value;
  const digits = brief(made) === brief(load) ? 14 : 6;
  const shared = queue.servers > 1 ? ` of each of the ${queue.servers} servers` : '';
  const cause = `at rate ${brief(rate, digits)}, jobs of mean size ${brief(queue.sizes.mean.value)} make the load${shared} ${brief(made, digits)}, not ${brief(load, digits)}`;
  throw fault(
    environment,
    blamed,
    `The load and the rate disagree: ${cause}. Give either load or rate, or define one from the other.`,
  );
}

/** A sheet with mu and no X may mean exponential sizes. That is offered, and never assumed. */
export function sizesFromMu({ values }: Namespace, at?: Span): SheetError | undefined {
  const mu = values.get('mu');
  if (!mu || values.has('X')) return undefined;
  const span = { ...mu.span, endColumn: mu.span.column };
  const message = 'mu alone does not give the job sizes. For the M/M/1 queue, add X ~ Exponential(mu).';
  return new SheetError(message, at ?? mu.nameSpan, { span, text: 'X ~ Exponential(mu)\n' });
}

export function withSizesFromMu({ message, span }: SheetError, names: Namespace): SheetError | undefined {
  return message.endsWith(NO_SIZES) ? sizesFromMu(names, span) : undefined;
}

/** The definitions of another sheet, about a queue that already exists. */
export function environmentFor(queue: Queue, sheet: { environment: Environment }): Environment {
  const { sizes, load, batch, servers, interarrival, noise, whenIdle } = queue;
  const drawn = (name: string, distribution?: Distribution): [string, Value | undefined] => [
    name,
    distribution && random(SizeVariable.of(distribution, name)),
  ];
  const changes = new Map<string, Value | undefined>([
    drawn('X', sizes),
    drawn('batch', batch),
    drawn('interarrival', interarrival),
    drawn('noise', noise),
    ['whenIdle', whenIdle && { kind: 'idle rule', rule: whenIdle }],
    ['load', numeric(load)],
    ['servers', numeric(servers)],
  ]);
  return sheet.environment.withScope(sheet.environment.scope.with(changes));
}

/** T(FB, load = 0.5): the work is done in the same sheet, with some definitions changed. */
export function inChangedQueue(
  changes: NamedArgument[],
  environment: Environment,
  work: (changed: Environment) => Value,
): Value {
  const { scope } = environment;
  for (const { name, span } of changes) {
    if (QUEUE_NAMES.includes(name) || scope.find(name) || environment.locals.has(name)) continue;
    const problem = `There is no ${name} to change.${name === 'x' ? SIZE_ADVICE : ''}`;
    throw misspelt(problem, name, span, [...QUEUE_NAMES, 'size', ...scope.names.values.keys()]);
  }
  // A class that takes the place of another takes its name too.
  const named = [...changedValues(changes, environment)].map(([name, value]): [string, Value] => [
    name,
    value.kind === 'class' && !scope.find(value.jobClass.name)
      ? { ...value, jobClass: { ...value.jobClass, name } }
      : value,
  ]);
  const changed = environment.bind(named);
  let result!: Value;
  const reads = changed.scope.reads(() => (result = work(changed)));
  // What changes nothing for one entry of a list may do so for the next.
  if ([...reads].some((name) => scope.definitionsOf(name).some((each) => 'replaced' in each))) return result;
  for (const { name, span } of changes) {
    const others = changes.flatMap((other) => (other.name === name ? [] : other.value));
    if (reads.has(name) || changed.locals.has(name) || dependsOn(others, name, environment)) continue;
    const message = `This changes nothing: the queue does not depend on ${name}.${name === 'x' ? SIZE_ADVICE : ''}`;
    scope.names.warn(new SheetError(message, span));
  }
  return result;
}

/** Building the table now puts any fault in it on the line of X. */
function tabulate(sizes: Distribution): false {
  sizes.table();
  return false;
}
