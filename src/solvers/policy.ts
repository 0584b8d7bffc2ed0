import type { Distribution } from '../distributions/distribution';
import type { Formula } from '../distributions/formula/formula';
import type { JobClass } from '../queue/classes';
import type { Label, Supporting } from '../queue/features';
import type { Queue } from '../queue/queue';
import type { Analysis } from './means/analysis';
import type { Rank } from './ranks/by-class';
import type { RankPiece, RankProfile } from './ranks/profile';
import type { PolicyDistributions } from './tails/policy-distributions';

/** The rule by which jobs are served, as data. It is all that the simulator knows of a policy. */
export type Discipline =
  /** The first jobs in some order have a server each. Ties go to the earlier arrival. */
  | { kind: 'ordered'; by: 'arrival' | 'recency' | 'chance' | 'size' | 'remaining'; preempts: boolean }
  /** All jobs share the server equally, or those of the least age do. */
  | { kind: 'shared'; among: 'all' | 'youngest' }
  /** Jobs drop a level as their age passes each threshold. */
  | { kind: 'levels'; thresholds: number[]; within: Discipline[] }
  /** A job that has had its quantum joins the back of the next of the queues, or stays in the last. */
  | { kind: 'quanta'; quantum: number; queues: number; inLast: 'takes turns' | 'finishes' }
  /** The first class with jobs is served, by the rule of `within`. Without preemption a job that has started is finished. */
  | { kind: 'priority'; order: string[]; preempts: boolean; within: Policy }
  /** By the policy's `rankOf` if it reads the queue's labels, and otherwise by its `rankProfile` or `rankFormula`. */
  | { kind: 'ranked' };

/** Who is served depends on neither ages nor sizes. */
export function isImpartial(discipline: Discipline): boolean {
  if (discipline.kind === 'shared') return discipline.among === 'all';
  return discipline.kind === 'ordered' && discipline.by !== 'size' && discipline.by !== 'remaining';
}

/** It `supports` the features that `analyse` allows for. */
export interface Policy extends Supporting {
  name: string;
  aliases?: string[];
  /** Spelt out, with what it does. */
  summary: string;
  knowsSizes: boolean;
  /** It is given the queue without any other label. */
  reads?: readonly Label[];
  discipline: Discipline;
  /** For a `ranked` one: a job that has started is finished. */
  neverInterrupts?: boolean;
  /** In TeX, for a stable M/G/1 queue: what E[T(x)] equals, and E[T] where it has a closed form. */
  formulas?: { atSize: string; overall?: string };
  /** Its means take long enough to be computed after those of the others. */
  isSlow?: boolean;
  /** Its means are those of this policy, or nearly, so the plots of means draw only that one. */
  resembles?: Policy;
  /** It is left out of the comparison. */
  onRequest?: boolean;
  /** For a policy that serves the lowest rank: the rank by age, or else the formula in age and size. */
  rankProfile?(sizes: Distribution): RankProfile;
  rankFormula?: Formula;
  /** The same rank for one job, where it rises with age. With it the simulator needs no time slices. */
  rankPieces?(prediction: number): RankPiece[];
  /** The rank of the jobs of one class. All classes share one scale. */
  rankOf?(jobClass: JobClass): Rank;
  analyse(queue: Queue): Analysis;
  /** Variances and tails, for the M/G/1 queue. */
  distributions?(queue: Queue): PolicyDistributions;
}
