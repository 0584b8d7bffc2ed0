/** A job size, or a function of one. */

import { cap, raise, stretch } from '../distributions/combine';
import type { Distribution } from '../distributions/distribution';
import { expectation } from '../distributions/expectation';
import { headError } from '../distributions/spec';
import { chanceAbove, chanceAtMost, chanceOf, densityEstimate } from '../distributions/underflow';
import { rescaling } from '../numerics/decimal';
import {
  add,
  EPSILON,
  type Estimate,
  exact,
  isZero,
  multiply,
  power,
  Refusal,
  relativeError,
  widen,
  within,
} from '../numerics/estimate';
import { brief } from '../numerics/format';
import { once } from '../numerics/memo';
import { allowingForCancellation } from './cancellation';
import { cachedDistribution } from './distribution-cache';
import { GREATEST, LEAST, operationOf } from './operations';
import { requireNoSingularity } from './singularities';
import { compose, constantly, IDENTITY, type Operation, type SizeFunction, survey } from './size-function';
import { cappedMoment, partialMoment, type Threshold } from './table-moments';
import { describeKind, type Random, type Value } from './values';

/** One draw from a distribution. Two variables are functions of the same draw just when they share this object. */
interface Draw {
  /** A variable of integration has none. */
  distribution?: Distribution;
  label: string;
}

interface SizeMapping {
  map: SizeFunction;
  /** The relative error of the constants in the map. */
  doubt: number;
  /** Its own distribution, where that is known. */
  distribution?: () => Distribution;
  /** A better way to its mean, or its variance, than quadrature. */
  mean?: () => Estimate;
  variance?: () => Estimate;
  isEvent?: boolean;
  /** Set if it is Y^order, or the event `Y relation limit`, for a variable Y that has a distribution. */
  power?: { of: SizeVariable; order: number };
  threshold?: Threshold & { of: SizeVariable };
  /** A better way to E[·^order] than its distribution, for some orders. */
  moment?: (order: number) => Estimate | undefined;
  /** Builds it again from another draw, so that its distribution is known there too. */
  rebuilt?: (size: SizeVariable) => SizeVariable | undefined;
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
    readonly form: SizeMapping,
  ) {
    this.label = form.map === IDENTITY ? draw.label : `a function of ${draw.label}`;
    this.isEvent = form.isEvent;
    if (!form.distribution) return;
    const own = (this.distribution = once(form.distribution));
    this.above = (t) => chanceAbove(own(), t);
    this.atMost = (t) => chanceAtMost(own(), t);
    this.exactly = (t) => chanceOf(own(), t);
    this.quantile = (level) => quantile(own(), level);
  }

  static of(distribution: Distribution, label: string): SizeVariable {
    return new SizeVariable({ distribution, label }, { map: IDENTITY, doubt: 0, distribution: () => distribution });
  }

  /** Evaluating an expression on this gives the expression as a function. */
  static ofIntegration(): SizeVariable {
    return new SizeVariable({ label: 'the variable of integration' }, { map: IDENTITY, doubt: 0 });
  }

  /** The same function, of another size. Its constants stay, even those that were worked out from the first. */
  appliedTo(size: SizeVariable): SizeVariable {
    const { map, doubt, isEvent, rebuilt } = this.form;
    return map === IDENTITY ? size : (rebuilt?.(size) ?? new SizeVariable(size.draw, { map, doubt, isEvent }));
  }

  mean(): Estimate {
    const { map, doubt, mean } = this.form;
    return widen(mean?.() ?? this.distribution?.().mean ?? this.expect(map), 4 * doubt);
  }

  variance(): Estimate {
    const { map, doubt, variance } = this.form;
    const known = variance?.() ?? this.distribution?.().variance();
    if (known) return widen(known, 4 * doubt);
    const mean = this.mean();
    if (!Number.isFinite(mean.value)) return { ...mean, value: Infinity };
    const deviation = compose(operationOf('-'), [map, constantly(mean.value)]);
    const spread = this.expect(compose(operationOf('^'), [deviation, constantly(2)]));
    // Each deviation has lost the digits that it shared with the mean.
    const noise = 4 * EPSILON * Math.abs(mean.value);
    const error = (mean.error + noise) ** 2 + 2 * noise * Math.sqrt(spread.value);
    return widen(add(spread, { value: 0, error }), 8 * doubt);
  }

  private expect(map: SizeFunction): Estimate {
    const { distribution, label } = this.draw;
    if (!distribution) throw new Refusal(`There is no mean of ${label}.`);
    const { min, max, continuous } = distribution;
    const { breaks, lostAt } = continuous ? survey(map.wide, min, max, continuous.breaks) : { breaks: [] };
    // At a break of its own the density may vanish fast enough, and quadrature decides.
    const inner = breaks.filter((size) => !continuous!.breaks.some((own) => Math.abs(own / size - 1) < 1e-9));
    requireNoSingularity(
      map,
      inner,
      label,
      (size) => !isZero(densityEstimate(distribution, size, distribution.density(size))),
    );
    const mean = allowingForCancellation(
      () => expectation(distribution, map.at, { breaks, far: map.wide }),
      map,
      distribution,
    );
    if (!lostAt) return mean;
    const last = breaks.slice(-20);
    const height = Math.max(...last.slice(1).map((size, i) => Math.abs(map.at((size + last[i]) / 2))));
    return add(mean, { value: 0, error: height * distribution.survival(lostAt) });
  }

  private derive(map: SizeFunction, constants: Estimate[], more: Partial<SizeMapping>): SizeVariable {
    const doubt = constants.reduce((sum, constant) => sum + relativeError(constant), this.form.doubt);
    return new SizeVariable(this.draw, { map, doubt, ...more });
  }

  /** factor·X + shift. */
  affine(factor: Estimate, shift: Estimate): SizeVariable {
    const [a, b] = [factor.value, shift.value];
    const base = this.distribution;
    const own = (): Distribution => {
      const reading = `${a === 1 ? '' : `${brief(a)} × `}(${base!().reading})${b === 0 ? '' : ` ${b < 0 ? '−' : '+'} ${brief(Math.abs(b))}`}`;
      return cachedDistribution(`${a}*${base!().key}+${b}`, reading, () => stretch(base!(), a, b));
    };
    const isSize = base && a > 0 && Number.isFinite(a + b) && rescaling(a, b)(base().min) >= 0;
    const map = affineMap(this.form.map, a, b);
    const variance = (): Estimate => (a === 0 ? exact(0) : multiply(multiply(factor, factor), this.variance()));
    return this.derive(map, [factor, shift], {
      distribution: isSize ? own : undefined,
      mean: () => add(multiply(factor, this.mean()), shift),
      variance,
      rebuilt: (size) => this.appliedTo(size).affine(factor, shift),
    });
  }

  capped(limit: Estimate): SizeVariable | undefined {
    const base = this.distribution;
    if (!base || limit.value < 0) return undefined;
    const own = (): Distribution =>
      cachedDistribution(
        `min(${base().key},${limit.value})`,
        `(${base().reading}) capped at ${brief(limit.value)}`,
        () => cap(base(), limit.value),
      );
    const mean = (): Estimate => {
      if (limit.value >= base().max || base().mean.value === Infinity || base().mean.value === 0) return own().mean;
      return within(base().table().momentsAt(limit.value).workCapped, 4 * base().table().error);
    };
    const moment = (order: number): Estimate | undefined => cappedMoment(base(), order, limit.value);
    return this.derive(compose(LEAST, [this.form.map, constantly(limit.value)]), [limit], {
      distribution: own,
      mean,
      moment,
      rebuilt: (size) => this.appliedTo(size).capped(limit),
    });
  }

  atLeast(limit: Estimate): SizeVariable | undefined {
    const base = this.distribution;
    if (!base || limit.value === Infinity) return undefined;
    const own = (): Distribution =>
      cachedDistribution(
        `max(${base().key},${limit.value})`,
        `(${base().reading}) raised to at least ${brief(limit.value)}`,
        () => raise(base(), limit.value),
      );
    const isTooRare = limit.value < base().max && base().survival(limit.value) < 1e-280;
    if (isTooRare) return undefined;
    return this.derive(compose(GREATEST, [this.form.map, constantly(limit.value)]), [limit], {
      distribution: own,
      rebuilt: (size) => this.appliedTo(size).atLeast(limit),
    });
  }

  raised(exponent: Estimate): SizeVariable {
    const base = this.distribution;
    const order = exponent.value;
    const mean = (): Estimate =>
      this.form.moment?.(order) ??
      (order < 0 && canBeZero(base!()) ? power(exact(0), exponent) : base!().moment(order));
    return this.derive(compose(operationOf('^'), [this.form.map, constantly(order)]), [exponent], {
      mean: base && mean,
      power: base && { of: this, order },
      rebuilt: (size) => this.appliedTo(size).raised(exponent),
    });
  }

  /** This where the event holds, and 0 elsewhere, given that variable as `product`. Its mean may be in the size table. */
  restricted(event: SizeVariable, product: SizeVariable): SizeVariable {
    const { threshold } = event.form;
    const { of, order } = this.form.power ?? { of: this, order: 1 };
    const sizes = of.distribution;
    if (!sizes || threshold?.of !== of) return product;
    const mean = (): Estimate => partialMoment(sizes(), order, threshold) ?? product.mean();
    return new SizeVariable(product.draw, { ...product.form, mean });
  }
}

export function sizeVariableOf(value: Value | undefined): SizeVariable | undefined {
  return value?.kind === 'random' && value.variable instanceof SizeVariable ? value.variable : undefined;
}

function canBeZero(distribution: Distribution): boolean {
  return distribution.cdf(0) > 0 || !!distribution.spec.faintAtoms?.includes(0);
}

/** a·f + b. Where that is b·(1 − f), as 1 − exp(−X) is, the difference is not taken if there is a way round it. */
function affineMap(f: SizeFunction, a: number, b: number): SizeFunction {
  if (f.complement && a === -b) return affineMap(f.complement, b, 0);
  const scaled = a === 1 ? f : compose(timesConstant(a), [f, constantly(a)]);
  return b === 0 ? scaled : compose(operationOf('+'), [scaled, constantly(b)]);
}

/** It puts each atom where the scaled distribution has it. */
function timesConstant(factor: number): Operation {
  const scaled = rescaling(Math.abs(factor), 0);
  return { ...operationOf('*'), plain: (size) => Math.sign(factor) * scaled(size) };
}

function quantile(distribution: Distribution, level: number): Estimate {
  const size = distribution.quantile(level);
  if (level === 0 || level === 1 || distribution.atoms.at(size) > 0) return exact(size);
  const slack =
    Math.min(level, 1 - level) * Math.min(0.99, distribution.error + headError(distribution.continuous, size));
  const spread = slack / distribution.density(size);
  if (spread < 1e-7 * size) return { value: size, error: spread + 4e-16 * size };
  // Where the cdf is all but flat, its last digit moves the quantile a long way.
  const [low, high] = [level - slack, level + slack].map((near) => distribution.quantile(near));
  return { value: size, error: Math.max(size - low, high - size) + 4e-16 * size };
}

/** An operation on numbers and on functions of one draw. */
export function mapSizes(values: Value[], operation: Operation, more: Partial<SizeMapping> = {}): SizeVariable {
  const variables: SizeVariable[] = [];
  const constants: Estimate[] = [];
  const maps = values.map((value): SizeFunction => {
    if (value.kind === 'number') {
      constants.push(value.estimate);
      return constantly(value.estimate.value);
    }
    const variable = sizeVariableOf(value);
    if (!variable) throw new Refusal(`A job size cannot be combined with ${describeKind(value)}.`);
    variables.push(variable);
    return variable.form.map;
  });
  const [{ draw }] = variables;
  if (variables.some((variable) => variable.draw !== draw)) {
    throw new Refusal(
      'Two different random variables cannot be combined. To choose between them, write Mixture([0.5, 0.5], [A, B]).',
    );
  }
  return new SizeVariable(draw, {
    map: compose(operation, maps),
    doubt: Math.max(0, ...constants.map(relativeError)) + Math.max(...variables.map(({ form }) => form.doubt)),
    ...more,
  });
}
