/** The answer to a `check` line. */

import { dependsOn } from '../joint-changes';
import { printExpression } from '../print';
import { type Case, casesOf, describeCase, inEach, requireUsed } from '../search/cases';
import { type Judgement, searchClaim } from '../search/check';
import { describeJudgement } from '../search/describe';
import { gapBetween } from '../search/gap';
import type { Sheet } from '../sheet';
import { SheetError, type StatementOf } from '../syntax';
import type { Answer } from './types';
import { witnessOf } from './witness';

export function verdictAnswer(judgement: Judgement, sheet: Sheet, within?: Case): Answer {
  const { verdict, point, caveat } = judgement;
  const answer = { text: verdict, verdict, note: describeJudgement(judgement) };
  if (verdict === 'holds') return { ...answer, gist: caveat ? { caution: caveat } : {} };
  return verdict === 'fails' ? { ...answer, ...witnessOf(sheet, point, within) } : answer;
}

const SEVERITY = { fails: 0, undecided: 1, holds: 2 };

function margin({ sides, link }: Judgement): number {
  return Math.abs(gapBetween(sides[link], sides[link + 1]).difference);
}

/** Every claim is searched in every case. The answer is that of the first to fail; or else of a doubtful one, or the tightest. */
export function* checkAnswer(
  { claims, sweeps, enumerations }: StatementOf<'check'>,
  sheet: Sheet,
): Generator<number, Answer> {
  if (claims.length > 1) requireUsed([...sweeps, ...enumerations], claims, sheet.environment);
  const cases = casesOf({ sweeps, enumerations }, claims, sheet.environment);
  const trials = cases.flatMap((each) => claims.map((claim) => ({ ...each, claim })));
  const outcomes = yield* inEach(trials, ({ claim, environment }) => {
    const own = sweeps.filter(({ name }) => claims.length === 1 || dependsOn([claim], name, environment));
    return searchClaim(claim, own, environment, {
      beside: claims.flatMap((other) => (other === claim ? [] : other.sides)),
    });
  });
  const judged = trials.flatMap((trial, i) => {
    const judgement = outcomes[i];
    return judgement instanceof SheetError ? [] : { ...trial, judgement };
  });
  const [worst] = judged.sort(
    ({ judgement: a }, { judgement: b }) =>
      SEVERITY[a.verdict] - SEVERITY[b.verdict] || (a.verdict === 'holds' ? margin(a) - margin(b) : 0),
  );
  const fault = outcomes.find((outcome) => outcome instanceof SheetError);
  if (fault && worst?.judgement.verdict !== 'fails') throw fault;
  const answer = verdictAnswer(worst.judgement, sheet, worst);
  const which = [
    claims.length > 1 && printExpression(worst.claim),
    worst.choices.length > 0 && `with ${describeCase(worst)}`,
  ]
    .filter(Boolean)
    .join(' ');
  if (!which) return answer;
  const lead = {
    holds: `All ${trials.length} cases hold. The closest is`,
    fails: 'It fails',
    undecided: 'It is in doubt',
  }[worst.judgement.verdict];
  const isPart = claims.length > 1 && answer.verdict !== 'holds';
  return { ...answer, note: `${lead}${isPart ? ' in' : ''} ${which}. ${answer.note}` };
}
