/** What the operators and elementary functions do to a function of a size: their values, far values and breaks. */

import type { Distribution } from '../distributions/distribution';
import { pair } from '../numerics/compensated';
import * as decimal from '../numerics/decimal';
import { EPSILON } from '../numerics/estimate';
import { perObject } from '../numerics/memo';
import { countUpTo } from '../numerics/roots';
import { logGamma } from '../numerics/special';
import * as wide from '../numerics/wide';
import type { Elementary } from './builtins/elementary';
import type { Operation } from './size-function';
import type { Arithmetic, Relation } from './syntax';

type Wide = wide.Wide;
type Far = Omit<Operation, 'plain'>;

export const PLAIN: Record<Arithmetic | Relation, (a: number, b: number) => number> = {
  '+': decimal.sum,
  '-': (a, b) => decimal.sum(a, -b),
  '*': decimal.product,
  '/': decimal.quotient,
  '^': decimal.power,
  and: (a, b) => Number(a !== 0 && b !== 0),
  or: (a, b) => Number(a !== 0 || b !== 0),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
};

/** A sum changes sign, or scale, where its larger term changes. */
const larger = (a: Wide, b: Wide): number => Number(a.log > b.log);
/** A function such as exp changes scale where its argument passes ±1. */
const beyondOne = ({ log }: Wide): number => Number(log > 0);
const quarterTurns = ({ value }: Wide): number => Math.floor((2 * value) / Math.PI);
const powers: Far = { wide: wide.power, piece: (_, exponent) => beyondOne(exponent) };

const OPERATORS: Partial<Record<Arithmetic, Far>> = {
  '+': { wide: wide.add, piece: larger, canCancel: true },
  '-': { wide: wide.subtract, piece: larger, canCancel: true },
  '*': { wide: wide.multiply },
  '/': { wide: wide.divide },
  '^': powers,
};

export function operationOf(operator: Arithmetic): Operation {
  return { plain: PLAIN[operator], ...OPERATORS[operator] };
}

/** 1000^(1/3) is 10, though it comes out a digit short. At an atom, that digit would move all of its mass. */
function roundedTo(value: number, target: number): number {
  return Math.abs(value - target) <= 2 * EPSILON * Math.abs(target) && Number.isFinite(target) ? target : value;
}

/** @param isComputed a side is a function of the size, and not the size itself */
export function comparing(relations: Relation[], isComputed = false): Operation {
  const margins = (...sides: Wide[]): Wide[] => relations.map((_, i) => wide.subtract(sides[i], sides[i + 1]));
  return {
    plain: (...sides) =>
      Number(
        relations.every((relation, i) =>
          PLAIN[relation](isComputed ? roundedTo(sides[i], sides[i + 1]) : sides[i], sides[i + 1]),
        ),
      ),
    wide: (...sides) => wide.of(Number(margins(...sides).every((gap, i) => PLAIN[relations[i]](wide.signOf(gap), 0)))),
    margins,
  };
}

export const CHOOSING: Operation = {
  plain: (holds, a, b) => (holds ? a : b),
  wide: (holds, a, b) => (holds.value ? a : b),
};

/** A function whose logarithm is known where its argument is large. */
function growing(plain: (value: number) => number, log: (value: number) => number): Far {
  return {
    wide: ({ value }) =>
      Math.abs(value) < 100 ? wide.of(plain(value)) : wide.fromLog(log(value), Math.sign(plain(value))),
    piece: beyondOne,
  };
}

function logarithm(base: number): Far {
  return { wide: (a, other = wide.of(base)) => wide.divide(wide.log(a), wide.log(other)), piece: beyondOne };
}

function extreme(sign: number): Far {
  return {
    wide: (...values) => values.reduce((best, next) => (wide.signOf(wide.subtract(next, best)) === sign ? next : best)),
    margins: (...values) => values.flatMap((a, i) => values.slice(0, i).map((b) => wide.subtract(a, b))),
  };
}

export const LEAST: Operation = { plain: Math.min, ...extreme(-1) };
export const GREATEST: Operation = { plain: Math.max, ...extreme(1) };

function rounding(plain: (value: number) => number): Operation {
  return {
    plain: (value) => plain(roundedTo(value, Math.round(value))),
    wide: (a) => (a.log > 40 ? a : wide.of(plain(a.value))),
  };
}

/** 1 − exp(x). */
const BELOW_ONE: Operation = {
  plain: (value) => -Math.expm1(value),
  wide: (a) =>
    a.log < -40 ? wide.negate(a) : a.value < 100 ? wide.of(-Math.expm1(a.value)) : wide.fromLog(a.value, -1),
  piece: beyondOne,
};

const FUNCTIONS: Record<string, (plain: (value: number) => number) => Far> = {
  exp: () => ({ wide: wide.exp, piece: beyondOne, complement: BELOW_ONE, magnifies: true }),
  expm1: (plain) => growing(plain, (value) => Math.max(value, 0)),
  sinh: (plain) => growing(plain, (value) => Math.abs(value) - Math.LN2),
  cosh: (plain) => growing(plain, (value) => Math.abs(value) - Math.LN2),
  gamma: (plain) => growing(plain, logGamma),
  factorial: (plain) => growing(plain, (value) => logGamma(value + 1)),
  log: () => logarithm(Math.E),
  log2: () => logarithm(2),
  log10: () => logarithm(10),
  log1p: (plain) => ({ wide: (a) => (a.log > 40 ? wide.log(a) : wide.of(plain(a.value))), piece: beyondOne }),
  sqrt: () => ({ wide: (a) => wide.power(a, wide.of(0.5)) }),
  cbrt: () => ({ wide: (a) => wide.fromLog(a.log / 3, wide.signOf(a)) }),
  pow: () => powers,
  abs: () => ({ wide: ({ value, log }) => ({ value: Math.abs(value), log }), piece: wide.signOf }),
  min: () => LEAST,
  max: () => GREATEST,
  floor: rounding,
  ceil: rounding,
  round: rounding,
  sin: () => ({ piece: quarterTurns }),
  cos: () => ({ piece: quarterTurns }),
};

export function applying({ name, plain, piece }: Elementary): Operation {
  const own = piece && ((...values: Wide[]): number => piece(...values.map(({ value }) => pair(value))));
  const far = FUNCTIONS[name]?.(plain);
  return { plain, piece: far?.margins ? undefined : (own ?? beyondOne), ...far };
}

/** The sizes at which a distribution changes character, in order. */
export const landmarksOf = perObject(({ continuous, atoms }: Distribution): number[] =>
  [...(continuous?.breaks ?? []), ...atoms.sizes.subarray(0, 2000)].sort((a, b) => a - b),
);

/** The piece of a function that follows a distribution, such as its density. */
export function followsDistribution(distribution: Distribution): Operation['piece'] {
  return ({ value }) => countUpTo(landmarksOf(distribution), value) + Number(value > 0);
}
