/** The comparison in a sentence. Rows come best first. */

import { brief, briefLoad, percent, withDigits } from '../numerics/format';
import type { Queue } from '../policies/queue';
import { magnitude } from './figures';
import type { PolicyRow } from './types';

const TIE = 1e-6;

function times(ratio: number): string {
  return `${ratio < 10 ? withDigits(ratio, 2) : brief(ratio, 3)}×`;
}

function excess(ratio: number): string {
  return `${brief(100 * (ratio - 1), 2)}%`;
}

function faster(ratio: number, other: string): string {
  return ratio < 1.15 ? `${excess(ratio)} faster than ${other}` : `${times(ratio)} faster than ${other}`;
}

function behind(ratio: number, other: string): string {
  if (ratio < 1 + TIE) return `as good as ${other}`;
  return ratio < 2 ? `${excess(ratio)} slower than ${other}` : `${times(ratio)} slower than ${other}`;
}

export function stableHeadline(rows: PolicyRow[]): string {
  const mean = (row: PolicyRow | undefined): number => (row ? magnitude(row.cells.response) : NaN);
  const named = (name: string): PolicyRow | undefined => rows.find((row) => row.policy === name);
  const blind = rows.filter((row) => !row.knowsSizes && !Number.isNaN(mean(row)));
  if (blind.length === 0) return rows[0].cells.response.note ?? 'There is no formula for this queue.';
  const [best] = blind;
  const toSrpt = mean(best) / mean(named('SRPT'));
  const gap = Number.isNaN(toSrpt) ? [] : [behind(toSrpt, 'SRPT')];
  if (blind.every((row) => mean(row) < mean(best) * (1 + TIE))) {
    return `Without knowing sizes, every policy is equally good here${gap.length > 0 ? `: ${gap[0]}` : ''}.`;
  }
  const rival = ['PS', 'FB', 'FCFS']
    .map(named)
    .find((row) => mean(row) > mean(best) * (1 + TIE) && mean(row) < Infinity);
  const lead = rival ? [faster(mean(rival) / mean(best), rival.policy)] : [];
  const details = [...lead, ...gap].join(', ');
  return `Without knowing sizes, ${best.policy} is best here${details ? `: ${details}` : ''}.`;
}

export function overloadHeadline(queue: Queue, rows: PolicyRow[]): string {
  const start = `At load ${briefLoad(queue.load.value)} every mean response time is infinite`;
  const served = (name: string): number => magnitude(rows.find((row) => row.policy === name)!.cells.served);
  if (queue.load.value === 1 || Number.isNaN(served('FB') + served('SRPT') + served('PS'))) return `${start}.`;
  return `${start}, but SRPT still serves ${percent(served('SRPT'))} of jobs, FB ${percent(served('FB'))} and PS ${percent(served('PS'))}.`;
}
