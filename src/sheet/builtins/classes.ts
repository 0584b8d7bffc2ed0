/** Classes of jobs, and what holding them costs. */

import { mix, withLandmarks } from '../../distributions/combine';
import { add, divide, type Estimate, exact, multiply, Refusal, subtract } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import type { JobClass } from '../../queue/classes';
import { WORKLOAD_FEATURES } from '../../queue/features';
import { rememberClasses } from '../class-mixtures';
import { cachedDistribution } from '../distribution-cache';
import { hasLostClasses, queueOf } from '../queue-setup';
import { queueVariable } from '../queue-variable';
import { SizeVariable } from '../size-variable';
import { type CallExpression, SheetError } from '../syntax';
import { meanOf, numeric, random, type Value, type WrittenClass } from '../values';
import { bind, type Builtin, type Environment, missingArgument, unknownArgument } from './builtin';
import { queueFunction } from './queue-function';
import { asClasses, distribution, estimateThat, policy } from './readers';

const MOST_CLASSES = 50;
const CLASS = ['sizes', 'rate', 'share', 'cost'];
const SIGNATURE = 'Class(sizes, rate?, share?, cost?)';
const WEB = 'Class(Exponential(1), share = 0.8, cost = 5)';

const NUMBERS = {
  rate: estimateThat((value) => value > 0 && value < Infinity, 'A rate must be positive and finite'),
  share: estimateThat((value) => value > 0 && value <= 1, 'A share must be above 0 and at most 1'),
  cost: estimateThat((value) => value > 0 && value < Infinity, 'A cost must be positive and finite'),
};

/** A class is known by the name that it is defined under, since two may be alike in all else. */
function nameOf({ span }: CallExpression, { scope }: Environment): string {
  const own = [...scope.names.values.values()].find(({ body }) => body.span === span);
  return own?.name ?? `the class at ${span.line}:${span.column}`;
}

function readClass(call: CallExpression, environment: Environment): Value {
  const { given, others } = bind(call, CLASS);
  if (others.length > 0) throw unknownArgument(call, others[0], CLASS);
  if (!given.has('sizes')) throw missingArgument(call, 'sizes', SIGNATURE);
  if (call.positional.length > 1)
    throw new SheetError('Say what this number is: rate = …, or share = ….', call.positional[1].span);
  const [rate, share, cost = exact(1)] = Object.entries(NUMBERS).map(([name, read]) =>
    given.has(name) ? read(given.get(name)!, environment) : undefined,
  );
  if (rate && share) throw new SheetError('Give a class either a rate or a share.', call.span);
  const sizes = distribution(given.get('sizes')!, environment);
  if (!(sizes.mean.value > 0 && sizes.mean.value < Infinity))
    throw new SheetError('The sizes of a class need a mean that is above 0 and finite.', given.get('sizes')!.span);
  return { kind: 'class', jobClass: { name: nameOf(call, environment), sizes, rate, share, cost } };
}

function sharesOf(written: WrittenClass[], { span }: CallExpression): { shares: Estimate[]; rate?: Estimate } {
  const rates = written.flatMap(({ rate }) => rate ?? []);
  if (rates.length === written.length) {
    const rate = rates.reduce(add);
    return { shares: rates.map((each) => (rates.length === 1 ? exact(1) : divide(each, rate))), rate };
  }
  const given = written.flatMap(({ share }) => share ?? []);
  if (rates.length > 0 || given.length < written.length - 1)
    throw new SheetError('Give every class a rate, or else every class a share.', span);
  const rest = given.reduce(subtract, exact(1));
  const open = written.find(({ share }) => !share);
  if (open && rest.value <= 0)
    throw new SheetError(
      `The other shares add up to ${brief(1 - rest.value)}, which leaves no jobs for ${open.name}.`,
      span,
    );
  if (!open && Math.abs(rest.value) > 1e-12)
    throw new SheetError(`The shares of the classes must add up to 1, not ${brief(1 - rest.value)}.`, span);
  return { shares: written.map(({ share }) => share ?? rest) };
}

function readMixture(call: CallExpression, environment: Environment): Value {
  if (call.named.length > 0)
    throw new SheetError('Classes takes only classes. Define each on a line: web = Class(…).', call.named[0].span);
  const written = call.positional.flatMap((argument) => asClasses(environment.evaluate(argument), argument));
  if (written.length === 0) throw missingArgument(call, 'A class', 'Classes(web, bulk)');
  if (written.length > MOST_CLASSES) throw new SheetError(`The limit is ${MOST_CLASSES} classes.`, call.span);
  const twice = written.find(({ name }, i) => written.findIndex((other) => other.name === name) < i);
  if (twice) throw new SheetError(`${twice.name} is listed twice. Define each class on a line of its own.`, call.span);
  const { shares, rate } = sharesOf(written, call);
  const classes = written.map(({ name, sizes, cost }, i): JobClass => ({ name, sizes, cost, share: shares[i] }));
  const recipe = JSON.stringify([classes.map(({ sizes, ...rest }) => [sizes.key, rest]), rate]);
  const reading = classes.map(({ name, share }) => `${name} ${brief(100 * share.value, 3)}%`);
  const mixture = cachedDistribution(`Classes ${recipe}`, `Classes: ${reading.join(', ')}`, () =>
    mix(
      shares.map(({ value }) => value),
      classes.map(({ sizes }) => withLandmarks(sizes)),
    ),
  );
  rememberClasses(mixture, { classes, rate });
  return random(SizeVariable.of(mixture, 'Classes'));
}

export const classBuiltins: Builtin[] = [
  {
    name: 'Class',
    group: 'function',
    signature: SIGNATURE,
    summary:
      'A class of jobs: its sizes, its rate or its share of the arrivals, and the cost of holding one of its jobs',
    example: WEB,
    call: readClass,
  },
  {
    name: 'Classes',
    group: 'function',
    signature: 'Classes(class, …)',
    summary: 'The sizes of jobs that come in classes, for X. A load line scales all their rates',
    example: `Classes(${WEB}, Class(Pareto(1, 2.5), share = 0.2))`,
    call: readMixture,
  },
  queueFunction({
    name: 'cost',
    summary: 'The holding cost per unit time: the cost of each class times its mean number of jobs, summed',
    example: 'cost(Gittins)',
    formulas: { value: String.raw`\sum_k c_k E[N_k]` },
    supports: WORKLOAD_FEATURES,
    parameters: { policy },
    apply({ policy }, environment) {
      if (hasLostClasses(environment))
        throw new Refusal('A changed X has no classes, and so none of their costs. Change the sizes of each class.');
      const jobsOf = (jobClass?: JobClass): Estimate =>
        meanOf(queueVariable({ name: 'N', policy, jobClass }, environment));
      return numeric(
        queueOf(environment)
          .classes?.map((each) => multiply(jobsOf(each), each.cost))
          .reduce(add) ?? jobsOf(),
      );
    },
  }),
];
