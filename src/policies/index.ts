import { fb } from './fb';
import { fcfs } from './fcfs';
import { lcfs } from './lcfs';
import { plcfs } from './plcfs';
import type { Policy } from './policy';
import type { PolicyFamily } from './policy-family';
import { ps } from './ps';
import { psjf } from './psjf';
import { ros } from './ros';
import { sjf } from './sjf';
import { srpt } from './srpt';

/** The order gives each policy its colour, and breaks ties in the comparison. */
export const policies: readonly Policy[] = [fb, ps, srpt, fcfs, psjf, sjf, plcfs, lcfs, ros];

export const policyFamilies: readonly PolicyFamily[] = [];
