/** Compiles the expression inside Survival(…) and its kin to closures that keep small terms and reveal kinks. */

import * as compensated from '../numerics/compensated';
import { EPSILON } from '../numerics/estimate';
import type { Environment } from './builtins/builtin';
import { type Elementary, elementaryByName } from './builtins/elementary';
import { asDistribution, asEstimate } from './builtins/readers';
import { FormulaRun, mix, OPERATIONS, typedResult } from './formula-run';
import { partsOf, placeIn } from './landmarks';
import { PLAIN } from './operations';
import { type CallExpression, childrenOf, type Expression, type Relation, SheetError } from './syntax';
import { numeric, type Value } from './values';

type Pair = compensated.Pair;

interface Compiled {
  run: () => Pair;
  key: string;
}

/** The names that vary, and what computes each. */
type Varying = ReadonlyMap<string, Compiled>;

const MOST_NODES = 5000;
const ROUNDINGS = ['floor', 'ceil', 'round'];
let opaqueCalls = 0;

export class Compiler {
  readonly state = new FormulaRun();
  readonly inputs: Varying;
  /** The gap between the sides of each == or !=, but for a variable against 0. */
  readonly equalities: (() => number)[] = [];
  hasCalls = false;
  private nodes = 0;

  constructor(
    variables: string[],
    private readonly outer: Environment,
  ) {
    this.inputs = new Map(variables.map((name, i) => [name, { key: name, run: () => this.state.current[i] }]));
  }

  /** The body of `g = exp(-x)`, when x has no definition of its own and so can only mean the variable. */
  private openDefinition(name: string, environment: Environment): Expression | undefined {
    const found = environment.locals.has(name) ? undefined : environment.scope.find(name);
    return found?.kind === 'definition' && !found.sampled && !(found.body instanceof SheetError)
      ? found.body
      : undefined;
  }

  private get freeInputs(): Varying {
    return new Map([...this.inputs].filter(([name]) => !this.outer.scope.names.values.has(name)));
  }

  /** The branch that a constant test takes. */
  private chosen({ test, then, otherwise }: Expression & { kind: 'choice' }, environment: Environment): Expression {
    return asEstimate(environment.evaluate(test), test).value !== 0 ? then : otherwise;
  }

  /** Whether the expression depends on a name that varies, or on just the one given. */
  varies(
    expression: Expression,
    varying: Varying,
    environment: Environment,
    only?: string,
    seen = new Set<string>(),
  ): boolean {
    if (expression.kind === 'choice' && !this.varies(expression.test, varying, environment))
      return this.varies(this.chosen(expression, environment), varying, environment, only, seen);
    if (expression.kind !== 'name')
      return childrenOf(expression).some((child) => this.varies(child, varying, environment, only, seen));
    if (varying.has(expression.name)) return (only ?? expression.name) === expression.name;
    const body = seen.has(expression.name) ? undefined : this.openDefinition(expression.name, environment);
    const isDistribution = body?.kind === 'call' && /^[A-Z]/.test(body.name);
    return (
      !!body && !isDistribution && this.varies(body, this.freeInputs, environment, only, seen.add(expression.name))
    );
  }

  compile(expression: Expression, varying: Varying, environment: Environment): Compiled {
    if (++this.nodes > MOST_NODES) {
      throw new SheetError(
        `The formula is too long once written out: the limit is ${MOST_NODES} terms.`,
        expression.span,
      );
    }
    if (!this.varies(expression, varying, environment)) {
      const constant = compensated.pair(asEstimate(environment.evaluate(expression), expression).value);
      return { run: () => constant, key: `${constant.high}` };
    }
    if (expression.kind === 'name') {
      const inner = environment.withLocals(new Map());
      const inline = (): Compiled =>
        this.compile(this.openDefinition(expression.name, environment)!, this.freeInputs, inner);
      return varying.get(expression.name) ?? environment.scope.names.nested(inline);
    }
    if (expression.kind === 'choice' && !this.varies(expression.test, varying, environment))
      return this.compile(this.chosen(expression, environment), varying, environment);
    if (expression.kind === 'call') return this.call(expression, varying, environment);
    const parts = childrenOf(expression).map((child) => this.compile(child, varying, environment));
    const [a, b, c] = parts.map(({ run }) => run);
    const node = (head: string, run: () => Pair): Compiled => ({
      run,
      key: `${head}(${parts.map(({ key }) => key).join()})`,
    });
    switch (expression.kind) {
      case 'negation':
        return node('-', () => compensated.negate(a()));
      case 'choice':
        return node('?', () => (a().high !== 0 ? b() : c()));
      case 'comparison':
        return node(expression.relations.join(), this.comparison(expression.relations, parts));
      case 'arithmetic': {
        const { operator } = expression;
        const precise = OPERATIONS[operator];
        return node(operator, () => {
          const left = a();
          const right = b();
          if (!precise) return compensated.pair(PLAIN[operator](left.high, right.high));
          const isPlain = this.state.isAtDecimal && left.low === 0 && right.low === 0;
          const result = (isPlain && typedResult(operator, left.high, right.high)) || precise(left, right);
          // A mode lies where a difference changes sign, and a pole where a divisor or a base does.
          if (operator !== '*')
            this.state.record(Number((operator === '/' ? right : operator === '^' ? left : result).high < 0));
          return operator === '^' && !Number.isInteger(right.high) ? this.state.asTyped(result) : result;
        });
      }
      default:
        throw new SheetError('A formula must give a number.', expression.span);
    }
  }

  private comparison(relations: Relation[], sides: Compiled[]): () => Pair {
    const tests = relations.map((relation) => PLAIN[relation]);
    // An equality holds at one point only, which shows as a change of order.
    const isPointwise = relations.map((relation) => relation === '==' || relation === '!=');
    for (const [i, right] of sides.slice(1).entries()) {
      const keys = [sides[i].key, right.key];
      if (isPointwise[i] && !(keys.includes('0') && keys.some((key) => this.inputs.has(key))))
        this.equalities.push(() => compensated.subtract(sides[i].run(), right.run()).high);
    }
    return () => {
      let left = sides[0].run();
      let holds = 1;
      for (let i = 0; i < tests.length; i++) {
        const right = sides[i + 1].run();
        // No double has the square 2, so an equality allows for rounding.
        const isEqual =
          isPointwise[i] &&
          Math.abs(left.high - right.high) <= 4 * EPSILON * Math.min(Math.abs(left.high), Math.abs(right.high));
        const result = isEqual
          ? tests[i](0, 0)
          : left.high === right.high
            ? tests[i](left.low, right.low)
            : tests[i](left.high, right.high);
        this.state.record(isPointwise[i] ? Number(left.high < right.high) : result);
        holds &= result;
        left = right;
      }
      return compensated.pair(holds);
    };
  }

  private call(call: CallExpression, varying: Varying, environment: Environment): Compiled {
    const { names } = environment.scope;
    const [own, entry] = [names.functions.get(call.name), elementaryByName.get(call.name)];
    const [fewest, most] = entry?.arity ?? [1, 1];
    const count = call.positional.length;
    const compileArguments = (): Compiled[] =>
      call.positional.map((argument) => this.compile(argument, varying, environment));
    const { body } = own ?? {};
    if (body && !(body instanceof SheetError) && own?.parameters?.length === count) {
      return this.inline(call, own.parameters, body, varying, environment);
    }
    if (own || !entry || call.named.length > 0 || count < fewest || count > most)
      return this.opaque(call, varying, environment);
    const parts = compileArguments();
    const key = `${entry.name}(${parts.map(({ key }) => key).join()})`;
    if (entry.name === 'min' || entry.name === 'max') return { key, run: this.extreme(entry, parts) };
    const isRounding = ROUNDINGS.includes(entry.name);
    return {
      key,
      run: () => {
        const values = parts.map(({ run }) => run());
        if (entry.name === 'exp') this.state.exponents.push(values[0]);
        if (isRounding) this.state.steps = mix(this.state.steps, entry.piece!(...values));
        else if (entry.piece) this.state.record(entry.piece(...values));
        const result = entry.pair?.(...values) ?? compensated.pair(entry.plain(...values.map(({ high }) => high)));
        return entry.name === 'log' ? this.state.asTyped(result) : result;
      },
    };
  }

  /** A function of the sheet is written out, unless a definition or the queue has to follow a varying argument. */
  private inline(
    call: CallExpression,
    parameters: string[],
    body: Expression,
    varying: Varying,
    environment: Environment,
  ): Compiled {
    const { indirect } = environment.uses([body]);
    const [inner, constants] = [new Map(this.freeInputs), new Map<string, Value>()];
    for (const [i, name] of parameters.entries()) {
      const argument = call.positional[i];
      if (this.varies(argument, varying, environment)) {
        const node = this.compile(argument, varying, environment);
        if (indirect.has(name) && node !== inner.get(name)) return this.opaque(call, varying, environment);
        inner.set(name, node);
      } else {
        if (indirect.has(name) && inner.has(name)) return this.opaque(call, varying, environment);
        constants.set(name, environment.evaluate(argument));
        inner.delete(name);
      }
    }
    const outside = environment.withLocals(new Map()).bind(constants);
    return environment.scope.names.nested(() => this.compile(body, inner, outside));
  }

  /**
   * The steps of an argument that loses are no kinks: min(floor(x), 2) has two. They are kept if it uses the variable
   * twice, since x − floor(x) can win just after each.
   */
  private extreme(entry: Elementary, parts: Compiled[]): () => Pair {
    const isUse = (word: string): boolean => this.inputs.has(word) || word === 'call';
    const isSawtooth = parts.map(({ key }) => key.split(/\W/).filter(isUse).length > 1);
    return () => {
      const before = this.state.steps;
      const steps: number[] = [];
      const values = parts.map(({ run }) => {
        this.state.steps = 0;
        const value = run();
        steps.push(this.state.steps);
        return value;
      });
      const winner = entry.piece!(...values);
      this.state.record(winner);
      this.state.steps = steps.filter((_, i) => i === winner || isSawtooth[i]).reduce(mix, before);
      return values[winner];
    };
  }

  /** Anything else, such as survival(D, x), goes through the general evaluator. */
  private opaque(call: CallExpression, varying: Varying, environment: Environment): Compiled {
    const varies = (part: Expression): boolean => this.varies(part, varying, environment);
    this.hasCalls = true;
    const bound = new Map(varying);
    const bindNames = (part: Expression): void => {
      if (part.kind === 'name' && varies(part)) bound.set(part.name, this.compile(part, varying, environment));
      childrenOf(part).forEach(bindNames);
    };
    bindNames(call);
    const here = (): Environment => {
      const locals = new Map(environment.locals);
      for (const [name, node] of bound) locals.set(name, numeric(node.run().high));
      return environment.withLocals(locals);
    };
    const valueIn = (inner: Environment): Pair => compensated.pair(asEstimate(inner.evaluate(call), call).value);
    // One call now, so that the scope learns what the formula reads.
    this.state.current = [...this.inputs].map(() => compensated.pair(1));
    valueIn(here());

    const { numbers, distributions } = partsOf(call, here());
    const points = numbers.map((part) => this.compile(part, varying, environment));
    const places = distributions.map((part) => {
      const fixed = varies(part) ? undefined : asDistribution(environment.evaluate(part), part);
      return (size: number): number => placeIn(fixed ?? asDistribution(here().evaluate(part), part), size, !fixed);
    });
    const run = (): Pair => {
      for (const size of points.map((point) => point.run().high))
        for (const place of places) this.state.record(place(size));
      return valueIn(here());
    };
    return { key: `call ${opaqueCalls++}`, run };
  }
}
