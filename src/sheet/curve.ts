/** An expression as a function of one of its names, and what its text tells of where it changes. */

import type { Distribution } from '../distributions/distribution';
import { type Estimate, orRefusal, Refusal } from '../numerics/estimate';
import { brief } from '../numerics/format';
import { sortedUnique } from '../numerics/gauss';
import { once, perObject } from '../numerics/memo';
import { OutOfRange, OutOfReach, type Term } from '../numerics/summation';
import type { Environment } from './builtins/builtin';
import { elementaryByName } from './builtins/elementary';
import { estimate } from './builtins/readers';
import { farValue, valueIfAny } from './far-value';
import { dependsOn } from './joint-changes';
import { factorsOf, hasLateRise, passesDecayRate } from './late-rise';
import { meetingsIn, type Targets } from './meetings';
import { isStatistic, sizeArgument } from './per-job';
import { queuesAskedBy } from './queues-asked';
import type { Asked } from './scope';
import { sharedBy } from './shared-work';
import { childrenOf, descendantsOf, type Expression, isFreeIn, SheetError } from './syntax';
import { NO_VALUE, numeric, TOO_LARGE } from './values';
import { isQuick, writtenOut } from './written-out';

/** A refusal that keeps the fault of the sheet behind it, with its place and its fix. */
const faults = new WeakMap<Refusal, SheetError>();

/** Humps recur, so a quiet stretch of terms counts only once it is longer than the gap between two. */
const HUMPS = 4;
const MOST_KEPT = 5000;
/** A sum adds the terms around each meeting one by one, so more atoms than these are beyond it. */
const MOST_LONE_TERMS = 20_000;
const LONE_TERMS: Targets = {
  atomsOf: perObject(({ atoms, continuous }: Distribution) => [
    ...atoms.sizes.subarray(0, MOST_LONE_TERMS),
    ...(continuous?.breaks ?? []),
  ]),
  hasLattices: false,
};

/** A lognormal's high moments come from sizes as rare as this. */
const RAREST = 1e-100;

const scalesOf = perObject((distribution: Distribution): number[] => {
  const { tail, min, max } = distribution;
  const far = tail.kind === 'power' ? tail.from : max < Infinity ? max : distribution.upperQuantile(RAREST);
  return [min, distribution.quantile(0.5), far].filter((size) => size > 0 && size < Infinity);
});

export class Curve {
  constructor(
    private readonly expression: Expression,
    private readonly name: string,
    private readonly environment: Environment,
  ) {}

  private where(at: number): Environment {
    return this.environment.bind([[this.name, numeric(at)]]);
  }

  readonly at = (at: number): Term => {
    const environment = this.where(at);
    try {
      const plain = estimate(this.expression, environment);
      const mayHaveUnderflown = plain.error > 1e-9 * Math.abs(plain.value);
      const far = mayHaveUnderflown ? farValue(this.expression, environment) : undefined;
      return far && (far.error <= plain.error || plain.value === 0) ? far : plain;
    } catch (error) {
      if (!(error instanceof SheetError)) throw error;
      const isArithmetic = [NO_VALUE, TOO_LARGE].includes(error.message) || /within its error/.test(error.message);
      const far = isArithmetic ? farValue(this.expression, environment) : undefined;
      if (far) return far;
      if (error.message === NO_VALUE) throw new Refusal(`This has no value at ${this.name} = ${brief(at)}.`);
      if (error.message === TOO_LARGE)
        throw new OutOfRange(`A part of this is too large to hold at ${this.name} = ${brief(at, 3)}.`);
      const refusal = new (isArithmetic ? OutOfRange : OutOfReach)(error.message);
      faults.set(refusal, error);
      throw refusal;
    }
  };

  /** The same, kept for other sums of this expression, such as those that start at each n of a sweep. */
  remembering(): (at: number) => Term {
    const known = sharedBy(this.expression, this.name, this.environment, () => new Map<number, Term>());
    return (at) => {
      const term = known.get(at) ?? this.at(at);
      if (known.size < MOST_KEPT) known.set(at, term);
      return term;
    };
  }

  /** The numbers that the expression names or works out without its variable, also in the definitions that it uses. */
  marks(): number[] {
    const marks = new Set<number>();
    const opened = new Set<Expression>();
    const { names } = this.environment.scope;
    const visit = (part: Expression): boolean => {
      const own = 'name' in part && (part.kind === 'call' ? names.functions : names.values).get(part.name);
      if (own && !(own.body instanceof SheetError) && !opened.has(own.body)) {
        opened.add(own.body);
        visit(own.body);
      }
      const isPlain =
        childrenOf(part).map(visit).every(Boolean) &&
        (part.kind === 'call' ? elementaryByName.has(part.name) : part.kind !== 'name' || part.name !== this.name);
      const value = isPlain ? valueIfAny(part, this.environment) : undefined;
      if (value?.kind === 'number' && Number.isFinite(value.estimate.value)) marks.add(value.estimate.value);
      return isPlain;
    };
    visit(this.expression);
    return [...marks];
  }

  /** The sizes between which the distributions that it uses have their bulk, and their tails still change. */
  scales(): number[] {
    // The load has no unit.
    return this.name === 'load' ? [] : this.distributions().flatMap(scalesOf);
  }

  private distributions(): Distribution[] {
    const { environment, expression } = this;
    const sizes: Expression = { kind: 'name', name: 'X', span: expression.span };
    const parts = descendantsOf(this.written()).filter((part) =>
      part.kind === 'call' ? environment.groupOf(part.name) === 'distribution' : part.kind === 'name',
    );
    return [...parts, ...(dependsOn([expression], 'X', environment) ? [sizes] : [])].flatMap((part) => {
      const value = valueIfAny(part, environment);
      return (value?.kind === 'random' && value.variable.distribution?.()) || [];
    });
  }

  /**
   * For a transform, such as E[exp(−s·X)]: the step in s at which the sizes that make up a moment are felt. It is 0 if
   * that moment is infinite. Over all jobs, a time or a count may rest on one moment more.
   */
  transformStep(): ((order: number) => number) | undefined {
    const parts = descendantsOf(this.written());
    const isExponential = (part: Expression): boolean =>
      part.kind === 'call' && part.name === 'exp' && isFreeIn(part, this.name);
    if (!parts.some((part) => isStatistic(part) && descendantsOf(part).some(isExponential))) return undefined;
    const calls = parts.flatMap((part) => (part.kind === 'call' && /^[TWN]$/.test(part.name) ? part : []));
    if (calls.some(sizeArgument)) return undefined;
    return (order) =>
      Math.min(
        ...this.distributions().map((sizes) => {
          const [own, next] = [0, 1].map((more) =>
            orRefusal(() => sizes.moment(order + Number(calls.length > 0) + more)),
          );
          if (own instanceof Refusal || own.value === Infinity) return 0;
          return next instanceof Refusal || next.value === Infinity ? Infinity : own.value / next.value;
        }),
      );
  }

  /** For a finite result toward ∞. The tail of T under PS falls faster for a long way than it does in the end. */
  requireBelowDecayRate({ value }: Estimate): void {
    if (Number.isFinite(value) && passesDecayRate(factorsOf(this.written()), this.name, this.environment))
      throw new Refusal(
        'This does not settle, and may be infinite: an exponential factor may grow faster than the tail falls.',
      );
  }

  requireNoLateRise(): void {
    if (hasLateRise(factorsOf(this.written()), this.name, this.environment, () => this.distributions()))
      throw new Refusal('This does not settle, and may be infinite: a factor grows faster than a heavy tail falls.');
  }

  /** The value at a point, if it has one, and the queues that were asked on the way. */
  askAt(at: number): [Estimate | undefined, Asked[]] {
    const here = this.where(at);
    const [value, asked] = queuesAskedBy(here, () => valueIfAny(this.expression, here));
    return [value?.kind === 'number' ? value.estimate : undefined, asked];
  }

  /** A rare huge job makes a second hump in the distribution of a time at its size, and of a count at its arrivals. */
  humpsFrom(start: number): number[] {
    const isCount = descendantsOf(this.written()).some((part) => part.kind === 'call' && /^[NM]$/.test(part.name));
    return this.askAt(start)[1].map(({ queue: { sizes, jobRate } }) => {
      const largest = sizes.max < Infinity ? sizes.max : (sizes.continuous?.breaks.at(-1) ?? 0);
      return HUMPS * (isCount ? largest * jobRate.value : largest);
    });
  }

  isElementary(): boolean {
    return isQuick(this.written(), this.environment);
  }

  private readonly written = once(() => writtenOut(this.expression, [this.name], this.environment));

  /** The indices at which a term may stand alone, as one of P(X == 2 k) does, among `count` steps from a start. */
  loneTerms(start: number, sign: number, count: number): number[] {
    const steps = [0, ...Array.from({ length: 51 }, (_, i) => 2 ** i)].map((step) => Math.min(step, count - 1));
    const grid = sortedUnique(steps.map((step) => start + sign * step));
    return meetingsIn([this.written()], (index) => this.where(index), grid, LONE_TERMS);
  }
}

export function placingFaults(work: () => Estimate): Estimate {
  try {
    return work();
  } catch (error) {
    throw (error instanceof Refusal && faults.get(error)) || error;
  }
}
