import { expect } from 'vitest';
import { completeReport, runTask } from '../../src/report';
import type { Report } from '../../src/report/types';
import { Sheet } from '../../src/sheet/sheet';

export function reportOf(lines: string[], plot?: string): Report {
  return Object.assign({}, ...runTask('report', { text: lines.join('\n'), plot }));
}

export function completeReportOf(lines: string[]) {
  return completeReport(lines.join('\n'));
}

export function queueOf(sizes: string, load = 0.5, ...more: string[]) {
  const found = new Sheet([`X ~ ${sizes}`, `load = ${load}`, ...more].join('\n')).queue();
  if (!('queue' in found)) throw new Error(JSON.stringify('errors' in found ? found.errors.map(String) : found));
  return found.queue;
}

/** The figure for one query under a sheet. Only the first part of the report is computed. */
export function figureOf(sheet: string[], query: string) {
  const [first] = runTask('report', { text: [...sheet, query].join('\n') });
  const { results, problems } = first as Report;
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
  return results.find(({ line }) => line === sheet.length + 1)!;
}

export function valueOf(sheet: string[], query: string) {
  return Number(figureOf(sheet, query).value);
}

export function expectClose(got: number, want: number, tolerance: number, label = '') {
  if (got === want) return expect(got).toBe(want);
  expect(Math.abs(got / want - 1), `${label} ${got}, expected ${want}`).toBeLessThanOrEqual(tolerance);
}
