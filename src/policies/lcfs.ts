import { IN_TURN, inTurn } from './fcfs';
import type { Policy } from './policy';

export const lcfs: Policy = {
  name: 'LCFS',
  aliases: ['LIFO'],
  summary: 'Last come, first served, without preemption',
  knowsSizes: false,
  formulas: IN_TURN,
  analyse: inTurn,
};
