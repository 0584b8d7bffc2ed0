import type { Queue } from '../../policies/queue';
import type { Hypothesis } from '../../theorems/theorem';
import type { Finding } from '../types';

export type Fact = Finding['facts'][number];

/** One kind of finding. It is left out when a hypothesis is unmet. */
export interface Topic extends Pick<Finding, 'id' | 'title' | 'source'> {
  hypotheses: Hypothesis[];
  facts(queue: Queue): Fact[];
  /** `curves` is sheet text, as after `plot`. */
  plot?: { title: string; curves: string };
}
