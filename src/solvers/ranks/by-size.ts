/** The means under a rank of age and size. */

import type { Formula } from '../../distributions/formula/formula';
import type { PartialMoments } from '../../distributions/table/partial-moments';
import { add, type Estimate, exact, multiply } from '../../numerics/estimate';
import { once } from '../../numerics/memo';
import type { Queue } from '../../queue/queue';
import type { Analysis, Means } from '../means/analysis';
import { FURTHEST, rankAnalysis } from './common';
import { type Rivals, rivalsIn } from './rivals';
import { OUTER, SizeRanked } from './size-ranked';
import { meanOverSize } from './tiny-jobs';
import { requireTrendAt } from './trends';

export function meansBySize(queue: Queue, formula: Formula, rivals: Rivals): Means {
  const ranked = once(() => new SizeRanked(queue, formula, rivals));
  const isRising = (): boolean => ranked().withAge > 0;
  const waitOf = (size: number): number => (isRising() ? ranked().risingWait(size) : ranked().entryWait(size));
  // A tiny job stands in for one of size 0, and a wait that is still shrinking with the size is none.
  const own = (size: number): number =>
    size === 0 && waitOf(0) < waitOf(1e-50 * queue.table.mean) / 2 ? 0 : waitOf(size);
  const overall = (weighting: 'byWork' | 'byMass'): Estimate => {
    // The wait of the smallest jobs is taken out, as over their size it may have no mean.
    const floor = queue.sizes.min === 0 ? own(0) : 0;
    // However rare the jobs beyond the last break are, their wait may be infinite.
    const last = Math.max(
      0,
      ...ranked()
        .breaks()
        .filter((size) => size < queue.sizes.max),
    );
    if (floor === Infinity || (last > 0 && own(Math.min(1.5 * last, queue.sizes.max)) === Infinity))
      return exact(Infinity);
    const beyond = (moments: PartialMoments): number =>
      moments.size === 0 ? 0 : (own(Math.min(moments.size, FURTHEST)) - floor) / Math.min(moments.size, FURTHEST);
    const base = floor > 0 && weighting === 'byMass' ? multiply(exact(floor), queue.sizes.moment(-1)) : exact(floor);
    if (base.value === Infinity) return base;
    const range = { breaks: ranked().breaks(), tolerance: OUTER, rest: base.value };
    const waits = add(
      base,
      weighting === 'byWork' ? queue.table.expect(weighting, beyond, range) : meanOverSize(queue, beyond, range),
    );
    return isRising() ? waits : add(waits, ranked().meanDelay(weighting));
  };
  return {
    wait(size) {
      const isOutside = size > queue.sizes.max || size < queue.sizes.min || !queue.sizes.continuous;
      if (isOutside && size > 0) requireTrendAt(size, (age) => ranked().rank(age, size), ranked().withAge);
      return add(exact(own(size)), isRising() || size === 0 ? exact(0) : ranked().delayOf(size));
    },
    meanWait: () => overall('byWork'),
    meanRelativeWait: () => overall('byMass'),
  };
}

export function analyseBySize(queue: Queue, formula: Formula): Analysis {
  return rankAnalysis(queue, meansBySize(queue, formula, rivalsIn(queue)));
}
