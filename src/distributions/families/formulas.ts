/** The four ways to give a distribution as a formula in x. */

import { type Family, family } from '../family';
import type { Formula } from '../formula/formula';
import { densityLaw } from '../formula/from-density';
import { hazardLaw } from '../formula/from-hazard';
import { cdfLaw, survivalLaw } from '../formula/from-probability';
import type { Law } from '../law';
import { formula, nonNegative, optional, requireOrdered, upperEnd } from '../parameters';

type Reader = (expr: Formula, min: number, max: number) => Law;

function formulaFamily(name: string, summary: string, example: string, read: Reader): Family {
  return family({
    name,
    summary,
    example,
    parameters: { expr: formula, min: optional(nonNegative, 0), max: optional(upperEnd, Infinity) },
    law({ expr, min, max }) {
      requireOrdered(min, max);
      return read(expr, min, max);
    },
  });
}

export const formulas = [
  formulaFamily('Survival', 'P(X > x), as a formula in x', '(1 + x)^-1.5', survivalLaw),
  formulaFamily('Cdf', 'P(X ≤ x), as a formula in x', 'x^2 / (1 + x^2)', cdfLaw),
  formulaFamily('Hazard', 'The hazard rate, as a formula in x', '0.5 / sqrt(x)', hazardLaw),
  formulaFamily('Density', 'The density, as a formula in x; it is normalised', 'x * exp(-x)', densityLaw),
];
