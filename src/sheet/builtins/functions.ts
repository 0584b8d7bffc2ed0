/** Constants, elementary functions and integrals. */

import { add, EPSILON, type Estimate, within } from '../../numerics/estimate';
import { integrate } from '../../numerics/quadrature';
import { mapSizes, SizeVariable } from '../size-variable';
import { SheetError } from '../syntax';
import { NO_VALUE, numeric, random, type Value } from '../values';
import { type Builtin, builtinFunction, type Environment, TooManyArguments, unknownArgument } from './builtin';
import { applyToEstimates, type Elementary, elementary } from './elementary';
import { asEstimate, estimate, unevaluated } from './readers';

function constant(name: string, summary: string, value: Estimate | number, aliases?: string[]): Builtin {
  return { name, aliases, group: 'constant', signature: name, summary, example: name, value: () => numeric(value) };
}

function fromElementary(entry: Elementary): Builtin {
  const { name, aliases, summary, arity: [fewest, most] = [1, 1] } = entry;
  const signature = `${name}(${most === Infinity ? 'a, b, …' : most === 1 ? 'x' : fewest === 1 ? 'x, base?' : 'a, b'})`;
  return {
    name,
    aliases,
    group: 'function',
    signature,
    summary,
    example: `${name}(${fewest === 1 ? '0.5' : '3, 2'})`,
    call(call, environment) {
      const { positional, named, span } = call;
      if (named.length > 0) throw unknownArgument(call, named[0], ['none by name']);
      if (positional.length > most)
        throw new TooManyArguments(`Too many arguments: write ${signature}.`, positional[most].span);
      if (positional.length < fewest) throw new SheetError(`Too few arguments: write ${signature}.`, span);
      const values = positional.map((argument) => environment.evaluate(argument));
      if (values.some(isSizeVariable)) return random(capped(name, values) ?? mapSizes(values, entry.plain));
      return numeric(
        applyToEstimates(
          entry,
          values.map((value, i) => asEstimate(value, positional[i])),
        ),
      );
    },
  };
}

function isSizeVariable(value: Value): boolean {
  return value.kind === 'random' && value.variable instanceof SizeVariable;
}

/** min(D, c) is a distribution again. */
function capped(name: string, values: Value[]): SizeVariable | undefined {
  const [first, second] = isSizeVariable(values[0]) ? values : values.toReversed();
  if (name !== 'min' || values.length !== 2 || first.kind !== 'random' || second.kind !== 'number') return undefined;
  return (first.variable as SizeVariable).capped(second.estimate);
}

/** The environment with one more variable. The queue's own names, and a free x, reach into definitions too. */
function binding(environment: Environment, name: string, value: Value): Environment {
  const { scope, locals } = environment;
  const reachesIn = name === 'load' || name === 'rate' || (name === 'x' && !scope.names.values.has('x'));
  const inner = reachesIn ? environment.withScope(scope.with(new Map([[name, value]]))) : environment;
  return inner.withLocals(new Map(locals).set(name, value));
}

/** Sizes at which an integrand that involves X may change character. */
function landmarks(environment: Environment): number[] {
  const sizes = environment.scope.find('X') && environment.defined('X');
  if (sizes?.kind !== 'random' || !sizes.variable.distribution) return [];
  const { continuous, atoms } = sizes.variable.distribution();
  return [...(continuous?.breaks ?? []), ...atoms.sizes.subarray(0, 2000)];
}

const integral = builtinFunction({
  name: 'integral',
  group: 'function',
  summary: 'The integral of an expression in t from a to b; either limit may be infinite',
  example: 'integral(t * survival(X, t), t, 0, 2)',
  parameters: { expr: unevaluated, t: unevaluated, a: estimate, b: estimate },
  apply({ expr, t, a, b }, environment) {
    if (t.kind !== 'name') throw new SheetError('Expected the name of the variable of integration here.', t.span);
    let [slack, magnitude] = [0, 0];
    const integrand = (at: number): number => {
      try {
        const { value, error } = estimate(expr, binding(environment, t.name, numeric(at)));
        slack += Math.abs(at) * error;
        magnitude += Math.abs(at * value);
        return value;
      } catch (error) {
        if (error instanceof SheetError && error.message === NO_VALUE) return NaN;
        throw error;
      }
    };
    const usesSizes = environment.scope.reads(() => integrand(interior(a.value, b.value))).has('X');
    const total = integrate(integrand, a.value, b.value, usesSizes ? landmarks(environment) : []);
    const inherited = Number.isFinite(total.value) ? (4 * Math.abs(total.value) * slack) / magnitude || 0 : 0;
    const atLimit = ({ value, error }: Estimate): number =>
      error > 1e-14 * Math.abs(value) ? Math.abs(integrand(value)) * error : 0;
    return numeric(add(total, { value: 0, error: inherited + atLimit(a) + atLimit(b) }));
  },
});

function interior(a: number, b: number): number {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (high === Infinity) return low === -Infinity ? 0.618 : low + 0.618 * (1 + Math.abs(low));
  return low === -Infinity ? high - 0.618 * (1 + Math.abs(high)) : low + 0.618 * (high - low);
}

export const functionBuiltins: Builtin[] = [
  constant('pi', '3.14159…', within(Math.PI, EPSILON)),
  constant('e', '2.71828…', within(Math.E, EPSILON)),
  constant('Infinity', '∞', Infinity, ['inf', 'Inf']),
  constant('true', '1', 1),
  constant('false', '0', 0),
  integral,
  ...elementary.map(fromElementary),
];
