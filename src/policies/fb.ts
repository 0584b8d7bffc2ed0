import type { Cut } from '../distributions/table/cut';
import { type Estimate, multiply, propagate, widen } from '../numerics/estimate';
import { criticalSize } from './overload';
import type { Policy } from './policy';
import { fromRelativeWait } from './priority';

/** Schrage (1967): E[T(x)] = λE[min(X, x)²]/(2(1 − ρₓ)²) + x/(1 − ρₓ). */
export const fb: Policy = {
  name: 'FB',
  aliases: ['LAS', 'SET', 'FBPS', 'LAST'],
  summary: 'Foreground-background: the jobs with the least service so far share the server',
  knowsSizes: false,
  formulas: {
    atSize: String.raw`\frac{\lambda E[\min(X,x)^2]}{2(1-\rho_x)^2} + \frac{x}{1-\rho_x}`,
  },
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
        const share = (side: 'cdf' | 'survival'): Estimate =>
          widen(
            propagate((x) => queue.sizes[side](x), size),
            queue.sizes.error,
          );
        return {
          criticalSize: size,
          growthRate: multiply(queue.jobRate, share('survival')),
          shareServed: share('cdf'),
        };
      },
    };
  },
};
