import type { Estimate } from '../numerics/estimate';
import { BATCHES, totalOf } from './batches';

const BINS = 1024;
const FURTHEST_OCTAVE = 400;

/** A bin holds its least value, its greatest, and a weight for each batch. */
const STRIDE = 2 + BATCHES;

/** Weights by value, in bins a thousandth of an octave wide. A bin that has only one value gives it exactly. */
export class Histogram {
  private readonly octaves = new Map<number, Float64Array>();

  add(batch: number, value: number, weight: number): void {
    const place = Math.max(Math.log2(value), -FURTHEST_OCTAVE);
    const octave = Math.floor(place);
    let bins = this.octaves.get(octave);
    if (!bins) {
      this.octaves.set(octave, (bins = new Float64Array(BINS * STRIDE)));
      for (let at = 0; at < bins.length; at += STRIDE) bins[at] = Infinity;
    }
    const at = STRIDE * Math.min(Math.floor((place - octave) * BINS), BINS - 1);
    bins[at] = Math.min(bins[at], value);
    bins[at + 1] = Math.max(bins[at + 1], value);
    bins[at + 2 + batch] += weight;
  }

  /** The least value with this much weight at or below it. Its error is that of the bin. */
  valueAt(weight: number, without?: number): Estimate {
    let [below, greatest] = [0, 0];
    for (const [, bins] of [...this.octaves].sort(([a], [b]) => a - b)) {
      for (let at = 0; at < bins.length; at += STRIDE) {
        const own = bins[at] === Infinity ? 0 : totalOf(bins, without, at + 2);
        if (own === 0) continue;
        greatest = bins[at + 1];
        const width = greatest - bins[at];
        if (below + own >= weight) return { value: bins[at] + (width * (weight - below)) / own, error: width };
        below += own;
      }
    }
    return { value: greatest, error: 0 };
  }
}
