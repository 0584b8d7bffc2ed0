/** Draws a slow plot coarsely at once, and then refines it. */

import { Refusal } from '../../numerics/estimate';
import type { Queue } from '../../policies/queue';
import { orReason } from '../figures';
import type { Plot } from '../types';
import type { StandardPlot } from '.';
import { type Curve, drawCurves } from './series';

/** The last point, and then every 16th, 8th, 4th and so on. */
function coarseToFine(xs: number[]): number[] {
  const levels = [16, 8, 4, 2, 1].flatMap((stride) => xs.filter((_, index) => index % stride === 0));
  return [...new Set([...xs.slice(-1), ...levels])];
}

/** Computes each point once, within the time limit of a line. */
function remembering(curve: Curve): Curve {
  const known = new Map<number, number | { reason: string }>();
  return {
    ...curve,
    at(x) {
      const outcome = known.get(x) ?? orReason(() => curve.at(x));
      known.set(x, outcome);
      if (typeof outcome !== 'number') throw new Refusal(outcome.reason);
      return outcome;
    },
  };
}

/** Gives the plot after each new abscissa, or null if it cannot be drawn. */
export function* drawBySteps({ id, title, draw }: StandardPlot, queue: Queue): Generator<Plot | null> {
  const drawing = orReason(() => draw(queue));
  if ('reason' in drawing) return yield null;
  const [frame, curves] = [drawing[0], drawing[1].map(remembering)];
  const order = coarseToFine(frame.xs);
  for (let count = 3; count <= order.length; count++) {
    const xs = order.slice(0, count).sort((a, b) => a - b);
    const plot = drawCurves({ id, title, ...frame, xs }, curves);
    yield count < order.length ? { ...plot, note: `Refining: ${count} of ${order.length} points so far…` } : plot;
  }
}
