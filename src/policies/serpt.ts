import type { Distribution } from '../distributions/distribution';
import type { Policy } from './policy';
import { attainedBy } from './rank/attained';
import { profileOf, rankedFromSizes } from './rank/from-sizes';
import type { Profile } from './rank/profile';

/** E[X − age | X > age]. */
export function remainingProfile(sizes: Distribution): Profile {
  return profileOf(sizes, (age) => {
    const { excess, survival } = attainedBy(sizes)(age);
    return excess / survival || 0;
  });
}

export const serpt: Policy = {
  name: 'SERPT',
  summary: 'Shortest expected remaining processing time, given the age of each job',
  onRequest: true,
  discipline: { kind: 'ranked' },
  ...rankedFromSizes(remainingProfile),
};
