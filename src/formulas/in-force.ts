/** The sheet that holds at a place in a document. */

import { parseLine, splitLines } from '../sheet/parse';
import { Sheet } from '../sheet/sheet';
import type { SheetInForce } from './types';

export interface Statement {
  text: string;
  line: number | null;
}

const KEPT_SHEETS = 16;
const sheets = new Map<string, Sheet>();

/** Formulas under the same sheet share it, and so share what it has computed. */
export function sheetOf(text: string): Sheet {
  const sheet = sheets.get(text) ?? new Sheet(text);
  sheets.delete(text);
  sheets.set(text, sheet);
  if (sheets.size > KEPT_SHEETS) sheets.delete(sheets.keys().next().value!);
  return sheet;
}

/** What a statement defines. The load and the rate are one thing, and a function is not the value of the same name. */
export function keyOf(text: string): string | undefined {
  const { statement } = parseLine(text, 1);
  if (statement?.kind !== 'definition') return undefined;
  return statement.parameters ? `${statement.name}()` : statement.name === 'rate' ? 'load' : statement.name;
}

/** `above` holds the document's latest statement for each key. */
export function inForce(above: Map<string, Statement>, fallback: string): SheetInForce {
  const isComplete = above.has('X') && above.has('load');
  const borrowed = (isComplete ? [] : splitLines(fallback)).flatMap((text) => {
    const key = keyOf(text);
    return key && !above.has(key) ? { text, line: null } : [];
  });
  const statements = [...borrowed, ...above.values()];
  return {
    text: statements.map(({ text }) => text).join('\n'),
    origin: above.has('X') || above.has('load') ? 'document' : 'fallback',
    lines: statements.map(({ line }) => line),
  };
}
