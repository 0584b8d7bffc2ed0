/** A typed formula as the engine sees it: its values, and the signs of where it changes character. */

import type { Formula } from '../distributions/formula/formula';
import { checkpoint } from '../numerics/checkpoint';
import type { Pair } from '../numerics/compensated';
import type { Environment } from './builtins/builtin';
import { Compiler } from './compile';
import { mix } from './formula-run';
import { printExpression } from './print';
import type { Expression } from './syntax';

/** As a share of the size. A mode is placed to about this. */
const MODE_STEP = 1e-5;

export function compileFormula(expression: Expression, variables: string[], environment: Environment): Formula {
  const compiler = new Compiler(variables, environment);
  const { run, key } = compiler.compile(expression, compiler.inputs, environment);
  const at = (...values: (number | Pair)[]): Pair => {
    checkpoint();
    compiler.state.start(values);
    return run();
  };
  const branch = (...values: number[]): number => {
    at(...values);
    const { fingerprint, steps, exponents } = compiler.state;
    const own = mix(fingerprint, steps);
    if (variables.length > 1 || !exponents.some(({ high }) => high < -1)) return own;
    // A mode such as that of exp(k·log(x) − x − c) lies where its exponent stops rising, and no difference changes sign.
    const here = [...exponents];
    at(values[0] * (1 - MODE_STEP));
    const isRising = (exponent: Pair, i: number): boolean =>
      exponent.high < -1 && exponent.high > (exponents[i]?.high ?? Infinity);
    return here.reduce((print, exponent, i) => (isRising(exponent, i) ? mix(print, i) : print), own);
  };
  const uses = (name: string): boolean => compiler.varies(expression, compiler.inputs, environment, name);
  // An equality of steps, as in floor(age) == 1, holds over a range.
  const hasCheckpoints = (): boolean =>
    compiler.equalities.some((gap) => {
      const [here, beside] = [1.37, 1.3700001].map((first) => {
        compiler.state.start(variables.map((_, i) => (i === 0 ? first : 2.9)));
        return gap();
      });
      return Math.abs(here - beside) > 0;
    });
  return { key, text: printExpression(expression), uses, hasCalls: compiler.hasCalls, hasCheckpoints, at, branch };
}
