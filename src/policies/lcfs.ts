import { IN_TURN, inTurn } from './fcfs';
import { jobsInTurn } from './laws/counts';
import type { Policy } from './policy';

export const lcfs: Policy = {
  name: 'LCFS',
  aliases: ['LIFO'],
  summary: 'Last come, first served, without preemption',
  knowsSizes: false,
  discipline: { kind: 'ordered', by: 'recency', preempts: false },
  formulas: IN_TURN,
  analyse: inTurn,
  laws: (queue) => ({ jobs: () => jobsInTurn(queue) }),
};
