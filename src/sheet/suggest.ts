import { distance } from 'fastest-levenshtein';
import { SheetError, type Span } from './syntax';

/** Edits apart, where case hardly counts and the same letters in another order count as one slip. */
function remoteness(typed: string, known: string): number {
  const [a, b] = [typed.toLowerCase(), known.toLowerCase()];
  if (a === b) return 0;
  const letters = (word: string): string => [...word].sort().join('');
  const edits = distance(a, b);
  if (edits === 2 && letters(a) === letters(b)) return 0.9;
  return a.length >= 3 && b.length >= 3 && (b.startsWith(a) || a.startsWith(b)) ? Math.min(edits, 1) : edits;
}

function nearest(typed: string, known: Iterable<string>): string | undefined {
  let [best, least]: [string | undefined, number] = [undefined, Math.min(typed.length / 3, 3) + 0.01];
  for (const name of typed.length < 100 ? known : []) {
    const score = remoteness(typed, name);
    if (score < least) [best, least] = [name, score];
  }
  return best;
}

/** "`problem` Did you mean …?", with the fix. */
export function misspelt(problem: string, typed: string, span: Span, known: Iterable<string>): SheetError {
  const guess = nearest(typed, known);
  if (guess === undefined || guess === typed) return new SheetError(problem, span);
  return new SheetError(`${problem} Did you mean ${guess}?`, span, { span, text: guess });
}
