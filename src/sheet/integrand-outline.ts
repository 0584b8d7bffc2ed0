/** An integrand is surveyed before it is sampled, so that no narrow peak lies between the nodes. */

import { Refusal } from '../numerics/estimate';
import { brief } from '../numerics/format';
import type { Environment } from './builtins/builtin';
import { valueIfAny } from './far-value';
import { landmarksOf } from './operations';
import { derivationOf } from './queue-mapping';
import { constantly, type SizeFunction, survey } from './size-function';
import { SizeVariable, sizeVariableOf } from './size-variable';
import { childrenOf, type Expression, SheetError } from './syntax';
import { random, type Value } from './values';

const FEW_LANDMARKS = 8;

/** What can be told of an integrand without sampling it. */
export class Outline {
  /** The integrand itself, if it is all elementary. */
  readonly whole?: SizeFunction;
  /** It asks for a probability or a function of one of the queue's variables, each value of which is an inversion. */
  isCostly = false;
  hasPolicy = false;
  /** Its largest parts that are. */
  private readonly parts: SizeFunction[] = [];
  /** Those of every distribution that it mentions. */
  private readonly landmarks = new Set<number>();
  private readonly variable = SizeVariable.ofIntegration();
  private readonly opened = new Set<Expression>();

  constructor(integrand: Expression, name: string, environment: Environment) {
    const value = this.visit(integrand, environment.bind([[name, random(this.variable)]]));
    if (value) this.whole = value.kind === 'number' ? constantly(value.estimate.value) : this.parts[0];
  }

  mention(value: Value | undefined): void {
    const distribution = sizeVariableOf(value)?.draw.distribution;
    if (distribution) landmarksOf(distribution).forEach((size) => this.landmarks.add(size));
    const least = value && derivationOf(value)?.base.least;
    if (least) this.landmarks.add(least);
  }

  private visit(expression: Expression, environment: Environment): Value | undefined {
    const value = valueIfAny(expression, environment);
    const variable = sizeVariableOf(value);
    if (variable?.draw === this.variable.draw) this.parts.push(variable.form.map);
    else this.mention(value);
    if (value) return value;
    const values = childrenOf(expression).map((child) => this.visit(child, environment));
    this.hasPolicy ||= values.some((child) => child?.kind === 'policy');
    this.isCostly ||= values.some((child) => child && derivationOf(child)?.base.isCount === false);
    const { names } = environment.scope;
    const own =
      'name' in expression && (expression.kind === 'call' ? names.functions : names.values).get(expression.name);
    if (own && !(own.body instanceof SheetError) && !this.opened.has(expression)) {
      this.opened.add(expression);
      const given = (own.parameters ?? []).flatMap((name, i) => (values[i] ? [[name, values[i]] as const] : []));
      this.visit(own.body, environment.withLocals(new Map()).bind(given));
    }
    return undefined;
  }

  breaksBetween(a: number, b: number): number[] {
    const usual = [1, ...this.landmarks].filter((size) => size > 0);
    const found = [1, -1].flatMap((side) =>
      this.parts.flatMap((part) => {
        const [from, to] = [Math.min(side * a, side * b), Math.max(side * a, side * b)];
        const { breaks, lostAt } = survey((t, trace) => part.wide(side * t, trace), from, to, usual);
        if (lostAt && !(this.whole && this.isFadedBeyond(breaks.map((t) => side * t))))
          throw new Refusal(`The integrand jumps too often to follow beyond ${brief(side * lostAt, 4)}.`);
        return breaks.map((t) => side * t);
      }),
    );
    return [...this.landmarks, ...found];
  }

  /** The same, with only some of the landmarks, and at least one place at which to start. */
  fewBreaksBetween(a: number, b: number): number[] {
    const marks = [...this.landmarks].filter((size) => size > a && size < b).sort((x, y) => x - y);
    const stride = Math.ceil(marks.length / FEW_LANDMARKS);
    const kept = marks.filter((_, i) => i % stride === 0 || i === marks.length - 1);
    const own = this.breaksBetween(a, b).slice(this.landmarks.size);
    return kept.length > 0 ? [...kept, ...own] : [1, ...own];
  }

  private isFadedBeyond(breaks: number[]): boolean {
    const logs = breaks.slice(1).map((t, i) => this.whole!.wide((t + breaks[i]) / 2).log + Math.log(Math.abs(t)));
    return Math.max(...logs.slice(-20)) < Math.max(...logs) - 35;
  }

  /** Whether it is far too small for a double, and so need not be evaluated with its error. */
  hasVanished(t: number): boolean {
    const log = this.whole?.wide(t).log ?? 0;
    return log < -1000 && log > -Infinity;
  }

  /** Whether it has a value where a part is 0 within its error, as f·log f has where the density f underflows. */
  canRecover(t: number): boolean {
    if (!this.whole) return false;
    const { value, noise } = this.whole.noisy(t);
    return noise < 1e-12 * Math.abs(value) || !!this.whole.wide(t).isRough;
  }

  /** The value where doubles gave 0, ∞ or none, perhaps only because a factor was out of range. */
  recover(t: number, plain: number): number {
    const far = this.whole?.wide(t);
    if (!far || Number.isNaN(far.value)) return plain;
    if (!far.isRough) return far.value;
    if (Math.abs(far.value * t) < 1e-30) return 0;
    throw new Refusal(
      'The integrand still counts at sizes whose probability is too small to hold. The integral may be infinite; if it is a mean, try E[…].',
    );
  }
}
