/** A simulation's state and warnings, in words. */
import type { VerificationRun } from '../../src/protocol/verification';
import type { Verification } from '../../src/report/types';

const COUNT = new Intl.NumberFormat('en', { notation: 'compact', compactDisplay: 'long', maximumSignificantDigits: 3 });

export function runStatus({ state, isStale, latest }: VerificationRun): string {
  if (isStale) return 'For an earlier sheet';
  if (state === 'failed') return 'Stopped';
  if (!latest?.jobs) return { running: 'Starting…', cancelled: 'Cancelled', done: 'Nothing was simulated' }[state];
  const jobs = `${COUNT.format(latest.jobs)} jobs`;
  return { running: jobs, cancelled: `Cancelled at ${jobs}`, done: `${jobs} a policy` }[state];
}

/** The run's warnings, and then each remark on a row once, with the policies that it concerns. */
export function gatherRemarks({ warnings, rows }: Verification): string[] {
  const concerned = new Map<string, string[]>();
  for (const { policy, estimate, warnings: own } of rows) {
    for (const remark of new Set([...own, ...(estimate.note ? [estimate.note] : [])])) {
      if (!warnings.includes(remark)) concerned.set(remark, [...(concerned.get(remark) ?? []), policy]);
    }
  }
  const named = (remark: string, names: string): string =>
    remark.startsWith(`${names} `) ? remark : `${names}: ${remark}`;
  return [...warnings, ...[...concerned].map(([remark, policies]) => named(remark, policies.join(', ')))];
}
