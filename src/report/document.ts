/** Answers the formulas of a document. */

import type { Translation } from '../formulas';
import type { FormulaAnswer } from './types';

/** The value or verdict of a translated formula; nothing for one that is not about queues. */
export declare function answerFormula(translation: Translation): FormulaAnswer | undefined;
