import type { Policy } from './policy';
import { EVEN_SLOWDOWN, evenSlowdown } from './ps';

/** A job's response time is the busy period that it starts, whose mean is that of PS. */
export const plcfs: Policy = {
  name: 'PLCFS',
  summary: 'Preemptive last come, first served: the newest job is served',
  knowsSizes: false,
  formulas: EVEN_SLOWDOWN,
  analyse: evenSlowdown,
};
