import type { Cut } from '../distributions/table/cut';
import { multiply, propagate, widen } from '../numerics/estimate';
import { criticalSize } from './overload';
import type { Policy } from './policy';
import { fromRelativeWait } from './priority';

/** Schrage (1967): E[T(x)] = λE[min(X, x)²]/(2(1 − ρₓ)²) + x/(1 − ρₓ). */
export const fb: Policy = {
  name: 'FB',
  aliases: ['LAS', 'SET', 'FBPS', 'LAST'],
  summary: 'Foreground-background: the jobs with the least service so far share the server',
  knowsSizes: false,
  analyse(queue) {
    const idle = (cut: Cut): number => queue.idleCapped(cut);
    return {
      ...fromRelativeWait(
        queue,
        idle,
        (cut) => (queue.lambda * (cut.secondCapped / (2 * idle(cut)) + cut.workCapped)) / idle(cut),
      ),
      overload() {
        const size = criticalSize(queue, idle);
        const share = widen(
          propagate((x) => queue.sizes.survival(x), size),
          queue.sizes.error,
        );
        return { criticalSize: size, growthRate: multiply(queue.jobRate, share) };
      },
    };
  },
};
