/** A job size, or a function of one. */

import { cap, stretch } from '../distributions/combine';
import type { Distribution } from '../distributions/distribution';
import { expectation } from '../distributions/expectation';
import {
  type Estimate,
  exact,
  multiply,
  power,
  Refusal,
  relativeError,
  subtract,
  widen,
  within,
} from '../numerics/estimate';
import { brief } from '../numerics/format';
import { once } from '../numerics/memo';
import { cachedDistribution } from './kept';
import { describeKind, type Random, type Value } from './values';

/** One draw from a distribution. Two variables are functions of the same draw just when they share this object. */
interface Draw {
  distribution: Distribution;
  label: string;
}

interface Form {
  map: (size: number) => number;
  /** Sizes at which the map may jump. */
  breaks: number[];
  /** The relative error of the constants in the map. */
  doubt: number;
  /** Its own distribution, where that is known. */
  law?: () => Distribution;
  /** A better way to its mean than quadrature. */
  mean?: () => Estimate;
  isEvent?: boolean;
}

export class SizeVariable implements Random {
  readonly label: string;
  readonly isEvent?: boolean;
  readonly distribution?: () => Distribution;
  readonly above?: (t: number) => Estimate;
  readonly atMost?: (t: number) => Estimate;
  readonly exactly?: (t: number) => Estimate;
  readonly quantile?: (probability: number) => Estimate;

  constructor(
    readonly draw: Draw,
    readonly form: Form,
  ) {
    this.label = form.map === identity ? draw.label : `a function of ${draw.label}`;
    this.isEvent = form.isEvent;
    if (!form.law) return;
    const law = (this.distribution = once(form.law));
    this.above = (t) => probability(law(), law().survival(t));
    this.atMost = (t) => probability(law(), law().cdf(t));
    this.exactly = (t) => probability(law(), law().atoms.at(t));
    this.quantile = (level) => quantile(law(), level);
  }

  static of(distribution: Distribution, label: string): SizeVariable {
    return new SizeVariable({ distribution, label }, { map: identity, breaks: [], doubt: 0, law: () => distribution });
  }

  mean(): Estimate {
    const { map, breaks, doubt, mean } = this.form;
    return widen(
      mean?.() ?? this.distribution?.().mean ?? expectation(this.draw.distribution, map, { breaks }),
      4 * doubt,
    );
  }

  variance(): Estimate {
    if (this.distribution) return widen(this.distribution().variance(), 4 * this.form.doubt);
    const mean = this.mean();
    if (!Number.isFinite(mean.value)) return mean;
    const { map, breaks, doubt } = this.form;
    const spread = expectation(this.draw.distribution, (size) => (map(size) - mean.value) ** 2, { breaks });
    return widen(
      subtract(spread, multiply({ value: 0, error: mean.error }, { value: 0, error: mean.error })),
      8 * doubt,
    );
  }

  private derive(map: (value: number) => number, constants: Estimate[], more: Partial<Form>): SizeVariable {
    const { form } = this;
    const doubt = constants.reduce((sum, constant) => sum + relativeError(constant), form.doubt);
    return new SizeVariable(this.draw, { map: (size) => map(form.map(size)), breaks: form.breaks, doubt, ...more });
  }

  /** factor·X + shift. */
  affine(factor: Estimate, shift: Estimate, mean: () => Estimate): SizeVariable {
    const [a, b] = [factor.value, shift.value];
    const base = this.distribution;
    const law = (): Distribution => {
      const reading = `${a === 1 ? '' : `${brief(a)} × `}(${base!().reading})${b === 0 ? '' : ` ${b < 0 ? '−' : '+'} ${brief(Math.abs(b))}`}`;
      return cachedDistribution(`${a}*${base!().key}+${b}`, reading, () => stretch(base!(), a, b));
    };
    const isSize = base && a > 0 && Number.isFinite(a + b) && a * base().min + b >= 0;
    return this.derive((value) => a * value + b, [factor, shift], { law: isSize ? law : undefined, mean });
  }

  capped(limit: Estimate): SizeVariable | undefined {
    const base = this.distribution;
    if (!base || limit.value < 0) return undefined;
    const law = (): Distribution =>
      cachedDistribution(
        `min(${base().key},${limit.value})`,
        `(${base().reading}) capped at ${brief(limit.value)}`,
        () => cap(base(), limit.value),
      );
    const mean = (): Estimate => {
      if (limit.value >= base().max || base().mean.value === Infinity || base().mean.value === 0) return law().mean;
      return within(base().table().cut(limit.value).workCapped, 4 * base().table().error);
    };
    return this.derive((value) => Math.min(value, limit.value), [limit], { law, mean });
  }

  raised(exponent: Estimate): SizeVariable {
    const base = this.distribution;
    const order = exponent.value;
    const mean = (): Estimate => (order < 0 && base!().cdf(0) > 0 ? power(exact(0), exponent) : base!().moment(order));
    return this.derive((value) => value ** order, [exponent], { mean: base && mean });
  }
}

function identity(size: number): number {
  return size;
}

function probability({ error }: Distribution, value: number): Estimate {
  // The exponent of a far tail is rounded before it is raised.
  return value === 0 || value === 1 ? exact(value) : within(value, error - 1e-15 * Math.log(value));
}

function quantile(distribution: Distribution, level: number): Estimate {
  const size = distribution.quantile(level);
  if (level === 0 || level === 1 || distribution.atoms.at(size) > 0) return exact(size);
  const slack = Math.min(level, 1 - level) * distribution.error;
  const spread = slack / distribution.density(size);
  if (spread < 1e-7 * size) return { value: size, error: spread + 4e-16 * size };
  // Where the cdf is all but flat, its last digit moves the quantile a long way.
  const [low, high] = [level - slack, level + slack].map((near) => distribution.quantile(near));
  return { value: size, error: Math.max(size - low, high - size) + 4e-16 * size };
}

/** f of numbers and of functions of one draw. */
export function mapSizes(values: Value[], f: (...numbers: number[]) => number, more: Partial<Form> = {}): SizeVariable {
  const variables: SizeVariable[] = [];
  const constants: Estimate[] = [];
  const maps = values.map((value): ((size: number) => number) => {
    if (value.kind === 'number') {
      constants.push(value.estimate);
      return () => value.estimate.value;
    }
    if (value.kind !== 'random' || !(value.variable instanceof SizeVariable)) {
      throw new Refusal(`A job size cannot be combined with ${describeKind(value)}.`);
    }
    variables.push(value.variable);
    return value.variable.form.map;
  });
  const [{ draw }] = variables;
  if (variables.some((variable) => variable.draw !== draw)) {
    throw new Refusal('Two different random variables cannot be combined. To choose between them, use Mixture.');
  }
  const thresholds = constants.map(({ value }) => value).filter((value) => value > 0 && value < Infinity);
  return new SizeVariable(draw, {
    map: (size) => f(...maps.map((map) => map(size))),
    breaks: [...new Set([...variables.flatMap(({ form }) => form.breaks), ...thresholds])],
    doubt: Math.max(0, ...constants.map(relativeError)) + Math.max(...variables.map(({ form }) => form.doubt)),
    ...more,
  });
}
