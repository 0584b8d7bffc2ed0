/** The table of policies. */

import { divide, type Estimate, exact, Refusal } from '../numerics/estimate';
import { policies } from '../policies';
import { type Measures, measuresOf } from '../policies/measures';
import type { Policy } from '../policies/policy';
import type { Queue } from '../policies/queue';
import { srpt } from '../policies/srpt';
import { figureFor, magnitude } from './figures';
import { optimumSentence, overloadHeadline, stableHeadline } from './headline';
import type { Column, Comparison, Figure, PolicyRow } from './types';

interface MeasureColumn extends Column {
  digits?: number;
  measure(measures: Measures): Estimate;
}

function ratioToSrpt(measures: Measures): Estimate {
  if (measures.policy === srpt) return exact(1);
  const best = measuresOf(measures.queue, srpt).response();
  if (best.value === Infinity) throw new Refusal('Both means are infinite.');
  return divide(measures.response(), best);
}

const STABLE: MeasureColumn[] = [
  { id: 'response', label: 'E[T]', title: 'Mean response time', measure: (measures) => measures.response() },
  { id: 'ratio', label: '× SRPT', title: 'Mean response time over that of SRPT', digits: 3, measure: ratioToSrpt },
  { id: 'slowdown', label: 'E[S]', title: 'Mean slowdown', measure: (measures) => measures.slowdown() },
  {
    id: 'wait',
    label: 'E[W]',
    title: 'Mean waiting time: response time less size',
    measure: (measures) => measures.wait(),
  },
  { id: 'jobs', label: 'E[N]', title: 'Mean number of jobs in the system', measure: (measures) => measures.jobs() },
];

const OVERLOADED: MeasureColumn[] = [
  {
    id: 'growth',
    label: 'Growth',
    title: 'Jobs piling up per unit time',
    digits: 4,
    measure: (measures) => measures.overload().growthRate,
  },
  {
    id: 'served',
    label: 'Served',
    title: 'Share of jobs that ever leave',
    measure: (measures) => measures.overload().shareServed,
  },
  {
    id: 'critical',
    label: 'Critical size',
    title: 'Smaller jobs have a finite mean response time',
    measure: (measures) => measures.overload().criticalSize,
  },
];

const PENDING: Figure = { text: '…', pending: true };

export function colourOf(policy: Policy): number {
  return policies.indexOf(policy);
}

/** @param isFinal without it, the rows of slow policies hold their places but have no values yet */
export function compare(queue: Queue, isFinal = true): Comparison {
  const columns = queue.isStable ? STABLE : OVERLOADED;
  const compared = policies.filter(({ onRequest, isSlow }) => !onRequest && (queue.isStable || !isSlow));
  const rows = compared.map((policy): PolicyRow => {
    const cells = columns.map(({ id, digits, measure }) => [
      id,
      isFinal || !policy.isSlow ? figureFor(() => measure(measuresOf(queue, policy)), digits) : PENDING,
    ]);
    return {
      policy: policy.name,
      title: policy.summary,
      colour: colourOf(policy),
      knowsSizes: policy.knowsSizes,
      cells: Object.fromEntries(cells),
    };
  });
  // Ties that differ only by rounding keep the order of the registry.
  const rank = (row: PolicyRow): number => {
    const value = magnitude(row.cells[columns[0].id]);
    return Number.isNaN(value) ? Infinity : Math.min(Number(value.toPrecision(7)), Number.MAX_VALUE);
  };
  rows.sort((a, b) => rank(a) - rank(b) || 0);
  return {
    headline: queue.isStable ? stableHeadline(rows) : overloadHeadline(queue, rows),
    optimum: queue.isStable ? optimumSentence(rows) : { text: '' },
    columns: columns.map(({ id, label, title }) => ({ id, label, title })),
    rows,
  };
}
