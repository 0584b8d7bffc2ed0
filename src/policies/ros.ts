import { IN_TURN, inTurn } from './fcfs';
import { jobsInTurn } from './laws/counts';
import type { Policy } from './policy';

export const ros: Policy = {
  name: 'ROS',
  summary: 'Random order of service, without preemption',
  knowsSizes: false,
  discipline: { kind: 'ordered', by: 'chance', preempts: false },
  formulas: IN_TURN,
  analyse: inTurn,
  laws: (queue) => ({ jobs: () => jobsInTurn(queue) }),
};
