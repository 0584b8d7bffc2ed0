/** Sheets with answers from an independent 40-digit oracle: see test/reference. */

import { describe, expect, it } from 'vitest';
import cases from '../reference/cases.json';
import extremes from '../reference/extremes.json';
import { checkDocument, languageOfFile } from '../../src/report/document';
import { completeReportOf, reportOf } from './support';

interface Case {
  topic: string;
  sheet: string[];
  values: Record<string, number | string>;
  tolerance: number;
  suffix?: string;
  claims?: Record<string, string>;
  checks?: Record<string, string>;
  problem?: { line: number; mentions: string; severity: string };
}

const TOPICS = ['means', 'overload', 'refusals', 'checks', 'ranks', 'laws', 'documents', 'batch', 'simulation', 'data'];

/** Batches of bounded Pareto sizes were solved on a mesh, to six digits. batch.test.ts has sharper values. */
function oracleError({ topic, sheet, tolerance }: Case) {
  // The one law with a loose tolerance has a simulated reference value.
  if (topic === 'laws' && tolerance > 1e-3) return tolerance;
  return topic === 'batch' && sheet[0].includes('BoundedPareto') ? 2e-6 : 2e-16;
}

function documentReportOf(lines: string[], suffix: string) {
  const updates = [...checkDocument({ text: lines.join('\n'), language: languageOfFile(suffix)! })];
  return { results: updates.flatMap(({ results }) => results), problems: [], checks: [] };
}

describe.each(TOPICS)('%s', (topic) => {
  const chosen = ([...cases, ...extremes] as unknown as Case[]).filter((entry) => entry.topic === topic);

  it.each(chosen.map((entry) => [entry.sheet.join('; ').slice(0, 100), entry] as const))('%s', (_, entry) => {
    const lines = [...entry.sheet, ...Object.keys(entry.values), ...Object.keys(entry.claims ?? {})];
    const report = entry.suffix
      ? documentReportOf(lines, entry.suffix)
      : topic === 'means'
        ? { ...reportOf(lines), checks: [] }
        : completeReportOf(lines);
    const results = new Map(report.results.map((result) => [lines[result.line - 1], result]));
    for (const [query, want] of Object.entries(entry.values)) {
      const { value, error = 0 } = results.get(query) ?? {};
      if (typeof want === 'string') expect(value, query).toBe(want);
      else {
        const miss = Math.abs(Number(value) - want);
        expect(miss, `${query} = ${value}, expected ${want}`).toBeLessThanOrEqual(entry.tolerance * want);
        // A simulation's error is a 95% interval, which one value in twenty misses. Twice that is missed by one in 2000.
        const reach = topic === 'simulation' ? 2 * error : error;
        expect(miss, `the error estimate of ${query}`).toBeLessThanOrEqual(reach + oracleError(entry) * want);
      }
    }
    for (const [claim, verdict] of Object.entries(entry.claims ?? {}))
      expect(results.get(claim)?.verdict, claim).toBe(verdict);
    expect(Object.fromEntries(report.checks.map(({ id, verdict }) => [id, verdict]))).toMatchObject(entry.checks ?? {});
    if (entry.problem) {
      const { line, severity, mentions } = entry.problem;
      const said = report.problems.filter((problem) => problem.line === line && problem.severity === severity);
      expect(said.map(({ message }) => message).join('\n')).toMatch(new RegExp(mentions, 'i'));
    }
  });
});
