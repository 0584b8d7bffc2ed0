/** A small power overtakes a logarithm only far beyond the samples of a limit: log(x)⁵/x^0.1 rises until x = 5e21. */

import { type Estimate, relativeError } from './estimate';
import { FEWEST_SAMPLES } from './extrapolation';

/** The doublings at which a limit is tried again. At the last, 1e144, a square still fits in a double. */
export const FAR_DOUBLINGS = [120, 240, 480];

/** Whether some far sample has lost the way to the limit that the run had made, or the way to ∞ has levelled off. */
export function hasTurned(limit: Estimate, run: Estimate[], far: Estimate[]): boolean {
  const isFinite = Number.isFinite(limit.value);
  const progress = ({ value }: Estimate): number =>
    isFinite ? -Math.abs(value - limit.value) : Math.sign(limit.value) * value;
  const made = Math.min(...run.slice(-FEWEST_SAMPLES).map((each) => progress(each) - 4 * each.error));
  const [before, last] = far.slice(-2);
  if (!isFinite && last && Math.abs(last.value - before.value) < 1e-9 * Math.abs(last.value)) return true;
  // A 0 so far out may be underflow.
  return far.some(
    (each) => each.value !== 0 && progress(each) + 4 * each.error + 2 * limit.error < made - 1e-9 * Math.abs(made),
  );
}

/** The least power, per doubling, that is told from a logarithm. */
const LEAST_RATE = 0.005;

/** The c of three evenly spaced values of c + a/(k + b). NaN if they move ever faster, as the rates of 2ˣ do. */
function asymptote([first, second, third]: number[]): number {
  if (Math.abs(third - second) > Math.abs(second - first) + 1e-9) return NaN;
  return (second * (first + third) - 2 * first * third) / (2 * second - first - third);
}

/**
 * The logarithm of xᶜ·log(x)ᵃ grows by c + a/k at the k-th doubling. If the run does that, the sign of c tells whether
 * it ends at 0 or at ∞. This is whether that goes against the limit.
 */
export function willTurn(limit: Estimate, run: Estimate[]): boolean {
  const stride = Math.floor(run.length / 6);
  const rates = [2, 3, 4, 5].map((i) => Math.log(run[i * stride].value / run[i * stride - 1].value));
  const [earlier, rate] = [rates.slice(0, 3), rates.slice(1)].map(asymptote);
  // A run that settles gives a c too, but one that shrinks from each estimate to the next.
  const fits = Math.abs(rate) > LEAST_RATE && rate / earlier > 0.75;
  if (fits && rate > 0 === Number.isFinite(limit.value)) return true;
  const noise = Math.max(...[2, 3, 4, 5].map((i) => relativeError(run[i * stride])));
  const toward = limit.value === 0 ? 1 : Number.isFinite(limit.value) ? 0 : -1;
  return isBending(
    rates.map((each) => toward * each),
    noise,
  );
}

/**
 * Whether four evenly spaced rates rise with no sign of a bound, as those of exp(log(x)²), a lognormal's reciprocal, do.
 * @param mostShare a rise that is more than this times the one before is a change of scale among the samples
 */
function isBending(rates: number[], noise: number, mostShare = 1.6): boolean {
  const rises = rates.slice(1).map((rate, i) => rate - rates[i]);
  const shares = rises.slice(1).map((rise, i) => rise / rises[i]);
  // The rises of c − a/k fall to 0.5 and 0.6 of the one before.
  if (!(rises[2] > 1e-6 + 100 * noise && shares.every((share) => share > 0.62 && share < mostShare))) return false;
  return shares[1] > 0.98 || Math.abs(asymptote(rates.slice(1)) - asymptote(rates.slice(0, 3))) > 0.1 * rises[2];
}

/**
 * `willTurn` for a function whose logarithm is known out to 1e144, and precisely, so that a far smaller power is told.
 * @param logAt NaN where it is not known
 */
export function willTurnFarOut(grows: boolean, logAt: (doublings: number) => number): boolean {
  const rates = [192, 288, 384, 480].map((k) => (grows ? -1 : 1) * (logAt(k) - logAt(k - 1)));
  const [earlier, rate] = [rates.slice(0, 3), rates.slice(1)].map(asymptote);
  return (rate > 1e-6 && rate / earlier > 0.75) || isBending(rates, 0, Infinity);
}

/**
 * Whether something that has fallen far will rise again, as exp(x/10 − x^0.8) does, long after it is too small to hold.
 * Its slope in x is extrapolated (Aitken) from its logarithms at places that double. Second differences are taken,
 * since they are the same for c·x, and nothing for a factor that is a power of x.
 */
export function willRise(logs: number[]): boolean {
  const last = logs.slice(-5);
  const slopes = [0, 1, 2].map((i) => (last[i + 2] - 2 * last[i + 1] + last[i]) / 2 ** i);
  const [first, second] = [slopes[1] - slopes[0], slopes[2] - slopes[1]];
  // A slope that rises ever faster has no bound.
  if (first > 0 && second > 1.04 * first) return 4 * second > 1e-3 * Math.abs(last[4]);
  if (!(slopes[0] < 0 && second > 0 && second < first)) return false;
  return slopes[2] + (second * second) / (first - second) > 0.1 * Math.abs(slopes[2]);
}

/** The same of samples that tend to 0, up to the last that is clear of its error. */
export function willRevive(samples: Estimate[]): boolean {
  const clear = samples.slice(0, samples.findLastIndex(({ value, error }) => Math.abs(value) > 1e3 * error) + 1);
  const logs = clear.map(({ value }) => Math.log(Math.abs(value)));
  if (logs.at(-1)! < Math.max(...logs) - 30 && willRise(logs)) return true;
  // The second differences of c·x double, where those of a power vanish.
  const bends = [-5, -4, -3].map((i) => logs.at(i + 2)! - 2 * logs.at(i + 1)! + logs.at(i)!);
  return (
    logs.at(-1)! < logs.at(-2)! &&
    bends[0] > 1e-5 &&
    bends.slice(1).every((bend, i) => Math.abs(bend / bends[i] - 2) < 0.3)
  );
}
