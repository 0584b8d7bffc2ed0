/**
 * Help for a line that has failed because it is written as another language or a textbook would have it.
 * Habits give only fixes and advice, so none can change what a valid sheet means.
 */

import { fieldWord } from '../field-words';
import { parseLine } from '../parse';
import { QUOTATION } from '../parse/quotes';
import type { Namespace } from '../scope';
import { type Replacement, SheetError } from '../syntax';
import { EXPRESSIONS } from './expressions';
import { type Habit, NAME, type Vocabulary } from './habit';
import { PUNCTUATION } from './punctuation';
import { QUEUES } from './queues';
import { STATEMENTS } from './statements';
import { UNITS } from './units';
import { vocabularyOf } from './vocabulary';

/** Each is tried once, on what those before it have left. */
const HABITS: readonly Habit[] = [...PUNCTUATION, ...EXPRESSIONS, ...UNITS, ...STATEMENTS, ...QUEUES];

/** Patterns backtrack, and nobody types a longer line from habit. */
export const LONGEST_LINE = 200;
/** While a line is rewritten, a character of Unicode's private area stands for each quotation in it. */
const PRIVATE_AREA = 0xe000;

/** Advice on what cannot be rewritten without a guess. */
const SHAPES: [RegExp, string][] = [
  [/^(E|Var)[([]X(\^2)?[\])] ?= ?[\d.]+$/, 'Moments alone do not give the job sizes. Name a family too, as in X ~ Exponential(mean = 1) or X ~ Gamma(mean = 1, variance = 4).'],
  [/[<>]=?_?\{?st\b|≤_?st\b/, 'For a stochastic order, compare the tails: check P(T(SRPT) > t) <= P(T(FCFS) > t) for t in 0..50.'],
  [/\b(in|de)creasing in\b|\bmonoton/, 'Check the sign of a slope, as in check derivative(E[T(FB, t)] / t, t, x) >= 0.'],
  [/^find \p{L}+ (such that|so that|where|s\.t\.)/u, 'Use solve, as in solve P(T(FCFS) > 20) == 0.01 for rate in 0.1..0.9.'],
  [/^(arg ?m(in|ax)_|m..imi[sz]e (over|for) )/, 'The range comes last, as in minimize E[T(Levels([c], [PS, PS]))] for c in 0.1..10. A free x needs none.'],
  [/^decay rate\b/i, 'Write decayRate(T(FCFS)).'],
  [/^E[([]V[\])]$/, 'The work in the system is the wait under FCFS: E[W(FCFS)].'],
  [/^plot (?!.*\bfor\b).*(\bt\b|\bcdf of\b)/, 'Give the time a range, as in plot P(T(FCFS) > t) for t in 0..50.'],
  [/^m(ax|in|..imi[sz]e) .*\b(subject to|such that|s\.t\.)/, 'Sojourn lacks constraints. Find where the limit is met, as in solve E[T(FCFS)] == 5 for load in 0..1.'],
  [/^plot .*\b(log ?[xy]?|loglog|semilog[xy]?|log scale)$/, 'An axis becomes logarithmic by itself once it spans two decades.'],
  [/^m..imi[sz]e .* (for|over) (?!x$)\p{L}+$/u, 'Give it a range, as in for mu in 1..5.'],
  [/^solve .* for (?!load|rho|ρ)\p{L}+$/u, 'Give the unknown a range, as in for t in 0..100.'],
  [/\d, ?(\.\.\.|…) ?,/, 'For even steps write a range, as in for n in 1..5 step 1.'],
  [/^(E|Var|P)[([](?<unknown>B)\b(?!.*batch)/, 'B may be a busy period, which is L here, or a service time, which is X.'],
  [/\b(M|GI?)\/\w+\/\w+\/\d/, 'Sojourn lacks finite buffers. The nearest is the tail of the number of jobs, P(N(FCFS) > 10).'],
  [/\b(M|GI?|D)\/\w+\/\w+/, 'A queue is given by lines such as X ~ Pareto(1, 2.5) and load = 0.8, and if need be servers = 2 or interarrival ~ Erlang(2, 1).'],
  [/[([]\s*S\s*[\])^²<>](?!\w*[A-Z])/, 'Here S(policy) is the slowdown. The service time is X.'],
  [/\b(Exp\w*\(.*\+.*Exp\w*\()/, 'A sum of exponential phases is Hypoexponential([1, 2]).'],
  [/~\s*N\(/, 'The second argument of N may be a variance or a standard deviation. Write Normal(mean = …, sd = …).'],
  [/Exp\w*\(\s*(mu|μ)\s*=/, 'mu is a rate in queueing theory, and a mean in MATLAB. Say which.'],
]; // prettier-ignore

function rewritten(code: string, words: Vocabulary): { text: string; reasons: string[] } {
  const reasons: string[] = [];
  let [text, comment] = [code, ''];
  for (const { pattern, rewrite, reason } of HABITS) {
    const next =
      typeof rewrite === 'string'
        ? text.replace(pattern, rewrite)
        : text.replace(pattern, (whole: string, ...groups) => {
            const result = rewrite(groups.slice(0, -2), words);
            return typeof result === 'string' ? result : whole;
          });
    if (next !== text && reason) reasons.push(reason);
    const [, statement, remark = ''] = /^(.*?)(\s*#.*)?$/s.exec(next)!;
    [text, comment] = [statement, remark + comment];
  }
  return { text: text + comment, reasons: [...new Set(reasons)] };
}

/** The statement on a line, without its comment, and with its quotations hidden. A quoted policy just loses its marks. */
function codeOf(source: string, words: Vocabulary): { typed: string; code: string; restore(text: string): string } {
  const typed = new RegExp(`^(?:${QUOTATION}|[^#])*`, 'u').exec(source)![0].trim();
  const quotations: string[] = [];
  const code = typed.replace(new RegExp(QUOTATION, 'gu'), (quotation: string, at: number) => {
    const word = quotation.slice(1, -1);
    const isPolicy =
      words.isPolicy(words.meaningOf(word, false) ?? word) && !/Samples|CdfTable/.test(typed.slice(0, at));
    return isPolicy ? word : String.fromCharCode(PRIVATE_AREA + quotations.push(quotation) - 1);
  });
  const restore = (text: string): string =>
    text.replace(/\p{Co}/gu, (mark) => quotations[mark.charCodeAt(0) - PRIVATE_AREA] ?? mark);
  return { typed, code: code.replace(/\s+/g, ' '), restore };
}

function applied({ span, text }: Replacement, source: string): string {
  return source.slice(0, span.column - 1) + text + source.slice(span.endColumn - 1);
}

function adviceOn(code: string, words: Vocabulary): string | undefined {
  const unknown = (code.match(new RegExp(NAME, 'gu')) ?? []).filter((word) => !words.isKnown(word));
  const fits = (shape: RegExp): boolean => {
    const match = shape.exec(code);
    return !!match && (!match.groups?.unknown || unknown.includes(match.groups.unknown));
  };
  return SHAPES.find(([shape]) => fits(shape))?.[1] ?? unknown.map((word) => fieldWord(word)?.advice).find(Boolean);
}

/** The fault with a fix for its whole line, or else with advice; or nothing, if no habit is behind it. */
export function asHabit(error: SheetError, source: string, names: Namespace): SheetError | undefined {
  if (source.length > LONGEST_LINE) return undefined;
  const words = vocabularyOf(source.replace(/\s+/g, ' '), names);
  const { typed, code, restore } = codeOf(source, words);
  const { text, reasons } = rewritten(code, words);
  const column = source.indexOf(typed) + 1;
  const fix = { span: { line: error.span.line, column, endColumn: column + typed.length }, text: restore(text) };
  const advice = adviceOn(text.replace(/#.*/, ''), words);
  const isSound =
    fix.text.replace(/[^\S\n]+/g, ' ') !== typed.replace(/\s+/g, ' ') &&
    fix.text.split('\n').every((line) => !parseLine(line, 1).error);
  if (advice) return new SheetError(`${error.message.replace(/ Did you mean.*/, '')} ${advice}`, error.span);
  if (!isSound) return undefined;
  if (error.fix && applied(error.fix, source) === applied(fix, source)) return error;
  return new SheetError(reasons.length > 0 ? reasons.slice(0, 2).join(' ') : error.message, error.span, fix);
}
