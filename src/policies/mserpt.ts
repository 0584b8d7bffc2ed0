import type { Policy } from './policy';
import { rankedFromSizes } from './rank/from-sizes';
import { runningMaximum } from './rank/profile';
import { remainingProfile } from './serpt';

/** Scully, Harchol-Balter and Scheller-Wolf (2020). */
export const mserpt: Policy = {
  name: 'MSERPT',
  summary: 'Monotonic SERPT: the rank is the highest that SERPT’s has been so far',
  onRequest: true,
  discipline: { kind: 'ranked' },
  ...rankedFromSizes((sizes) => runningMaximum(remainingProfile(sizes))),
};
