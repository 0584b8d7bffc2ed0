/** Warnings of lines that are valid, but most likely do not say what their author meant. */

import { perObject } from '../../numerics/memo';
import type { Sheet } from '../sheet';
import type { SheetError } from '../syntax';
import { boundNames } from './bound-names';
import { ignoredLines } from './ignored-lines';
import { misreadings } from './misreadings';
import { randomSizes } from './random-sizes';
import { sizesAsFactors } from './size-as-factor';
import { sizesAsTimes } from './size-as-time';
import { twoValues } from './two-values';
import { unscaledArrivals } from './unscaled-arrivals';

const RULES: ((sheet: Sheet) => SheetError[])[] = [
  ignoredLines,
  misreadings,
  sizesAsFactors,
  sizesAsTimes,
  boundNames,
  twoValues,
  unscaledArrivals,
  randomSizes,
];

export const lint = perObject((sheet: Sheet): SheetError[] => RULES.flatMap((rule) => rule(sheet)));
