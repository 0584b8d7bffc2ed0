/** The queue's own random variables and numbers. A variable refuses further what its formula, or the simulator, lacks. */

import { headError } from '../../distributions/spec';
import type { PartialMoments } from '../../distributions/table/partial-moments';
import { type Estimate, exact, multiply, within } from '../../numerics/estimate';
import { LABELS, WORKLOAD_FEATURES } from '../../queue/features';
import { type Measures, measuresOf } from '../../solvers/measures';
import { isX } from '../per-job';
import { queueOf } from '../queue-setup';
import { noteAsked } from '../queues-asked';
import { queueVariable } from '../queue-variable';
import { mapSizes, sizeVariableOf } from '../size-variable';
import { SheetError } from '../syntax';
import { across, numeric, random, type Value } from '../values';
import { type ArgumentReader, type Builtin, type Environment, maybe } from './builtin';
import { queueFor, queueFunction } from './queue-function';
import { jobSize, policy } from './readers';

/** T(FB, X) is the response time of a job of random size, which is T(FB). See also `overSizes`. */
const size: ArgumentReader<Estimate | undefined> = maybe((expression, environment) =>
  isX(expression) ? undefined : jobSize(expression, environment),
);

const PER_JOB_FORMULAS = {
  T: { mean: String.raw`E[T] = \int_0^\infty E[T(x)]\,dF(x)` },
  W: { mean: 'E[W] = E[T] - E[X]', meanAtSize: 'E[W(x)] = E[T(x)] - x' },
  S: { mean: String.raw`E[S] = \int_0^\infty \frac{E[T(x)]}{x}\,dF(x)`, meanAtSize: 'E[S(x)] = E[T(x)]/x' },
};

function perJob(name: 'T' | 'S' | 'W', summary: string): Builtin {
  return queueFunction({
    name,
    summary,
    example: `E[${name}(FB, 2)]`,
    formulas: PER_JOB_FORMULAS[name],
    supports: WORKLOAD_FEATURES,
    parameters: { policy, size },
    apply: ({ policy, size }, environment) => queueVariable({ name, policy, size }, environment),
  });
}

const jobs = queueFunction({
  name: 'N',
  summary: 'The number of jobs in the system',
  example: 'E[N(FB)]',
  formulas: { mean: String.raw`E[N] = \lambda E[T]` },
  supports: WORKLOAD_FEATURES,
  parameters: { policy },
  apply: ({ policy }, environment) => queueVariable({ name: 'N', policy }, environment),
});

const mostJobs = queueFunction({
  name: 'M',
  summary: 'The greatest number of jobs in the system over a busy period',
  example: 'P(M(FB) > 3)',
  supports: WORKLOAD_FEATURES,
  parameters: { policy },
  apply: ({ policy }, environment) => queueVariable({ name: 'M', policy }, environment),
});

function busyPeriodIn(environment: Environment): Value {
  const variable = queueVariable({ name: 'L' }, environment);
  noteAsked(environment, { queue: queueOf(environment), isBySize: false });
  return variable;
}

const busyPeriod: Builtin = {
  ...queueFunction({
    name: 'L',
    summary: 'The length of a busy period',
    example: 'E[L]',
    formulas: { mean: String.raw`E[L] = \frac{E[X]}{1-\rho}` },
    supports: WORKLOAD_FEATURES,
    parameters: {},
    apply: (_, environment) => busyPeriodIn(environment),
  }),
  signature: 'L',
  value: busyPeriodIn,
};

function partialLoad(
  name: string,
  summary: string,
  formula: string,
  work: (moments: PartialMoments) => number,
): Builtin {
  return queueFunction({
    name,
    summary,
    example: `${name}(2)`,
    formulas: { value: formula },
    supports: WORKLOAD_FEATURES,
    parameters: { x: (expression, environment) => ({ expression, value: environment.evaluate(expression) }) },
    apply({ x: { expression, value } }, environment) {
      const queue = queueOf(environment);
      const at = (x: number): Estimate => {
        if (x < 0) throw new SheetError('A size must be at least 0.', expression.span);
        if (x >= queue.sizes.max) return queue.load;
        const share = work(queue.table.momentsAt(x)) / queue.table.mean;
        return share === 0
          ? exact(0)
          : multiply(
              queue.load,
              within(share, 2 * queue.table.error + (name === 'loadBelow' ? headError(queue.sizes.continuous, x) : 0)),
            );
      };
      if (value.kind === 'number') return numeric(across(value.estimate, at));
      if (sizeVariableOf(value)) return random(mapSizes([value], { plain: (x) => (x < 0 ? NaN : at(x).value) }));
      throw new SheetError('Expected a size here.', expression.span);
    },
  });
}

function perPolicy(name: string, summary: string, measure: (measures: Measures) => Estimate): Builtin {
  return queueFunction({
    name,
    summary,
    example: `${name}(FB, load = 1.5)`,
    supports: ['batches', 'idle', ...LABELS],
    parameters: { policy },
    apply: ({ policy }, environment) => numeric(measure(measuresOf(queueOf(environment), policy))),
  });
}

function traffic(name: 'load' | 'rate', summary: string, aliases: string[]): Builtin {
  return {
    name,
    aliases,
    group: 'quantity',
    signature: name,
    summary,
    example: name,
    formulas: { value: String.raw`\rho = \lambda E[X]` },
    value: (environment) => numeric(queueFor({ name, supports: WORKLOAD_FEATURES }, environment)[name]),
  };
}

export const quantityBuiltins: Builtin[] = [
  perJob('T', 'The response time of a job, from its arrival to its departure'),
  perJob('S', 'The slowdown of a job: its response time over its size'),
  perJob('W', 'The waiting time of a job: its response time less its size'),
  jobs,
  mostJobs,
  busyPeriod,
  traffic('load', 'The share of time that a server must work', ['rho']),
  traffic('rate', 'Arrivals per unit time', ['lambda']),
  partialLoad(
    'loadBelow',
    'ρ(x): the load of jobs of size at most x',
    String.raw`\rho(x) = \lambda \int_0^x t\,dF(t)`,
    (moments) => moments.workBelow,
  ),
  partialLoad(
    'loadCapped',
    'ρₓ: the load when every size is capped at x',
    String.raw`\rho_x = \lambda E[\min(X,x)] = \lambda \int_0^x \bar F(t)\,dt`,
    (moments) => moments.workCapped,
  ),
  perPolicy(
    'criticalSize',
    'In overload, the size below which jobs have a finite mean response time',
    (measures) => measures.overload().criticalSize,
  ),
  perPolicy(
    'growthRate',
    'In overload, the number of jobs that pile up per unit time',
    (measures) => measures.overload().growthRate,
  ),
  perPolicy(
    'shareServed',
    'In overload, the share of arriving jobs that ever leave',
    (measures) => measures.overload().shareServed,
  ),
];
