import type { Distribution } from '../../distributions/distribution';
import { perObject } from '../../numerics/memo';
import type { Policy } from '../policy';
import { analyseByAge } from './by-age';
import { requireFewJumps } from './from-sizes';
import { Ladder } from './ladder';
import type { Profile } from './profile';

/** A size-blind policy whose rank follows from the size distribution. The rank does not depend on the load, so it is kept. */
export function rankedFromSizes(
  profileOf: (sizes: Distribution) => Profile,
  zeroGoesFirst = false,
): Pick<Policy, 'knowsSizes' | 'isSlow' | 'rankProfile' | 'analyse'> {
  const rankProfile = perObject((sizes: Distribution) => {
    requireFewJumps(sizes);
    return profileOf(sizes);
  });
  const ladderOf = perObject((sizes: Distribution) => new Ladder(rankProfile(sizes)));
  return {
    knowsSizes: false,
    isSlow: true,
    rankProfile,
    analyse: (queue) => analyseByAge(queue, () => ladderOf(queue.sizes), zeroGoesFirst),
  };
}
