/** Special functions, and the few forms of them that keep their digits. */

import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import erfcx from '@stdlib/math-base-special-erfcx';
import gamma from '@stdlib/math-base-special-gamma';
// Pinned at 0.2.2: release 0.3.1 is up to 3% wrong for large shapes.
import gammainc from '@stdlib/math-base-special-gammainc';
import logGamma from '@stdlib/math-base-special-gammaln';
import { Refusal } from './estimate';

export { erfc, erfcx, gamma, logGamma };

const LARGEST_SHAPE = 1e8;

/** The incomplete functions take time as the root of the shape, and cannot be interrupted. */
function tractable(shape: number): number {
  if (shape > LARGEST_SHAPE)
    throw new Refusal('This shape is too large: the limit is 1e8. Use Normal or Deterministic.');
  return shape;
}

export function gammaBelow(shape: number, x: number): number {
  return x === Infinity ? 1 : gammainc(x, tractable(shape), true, false);
}

export function gammaAbove(shape: number, x: number): number {
  return x === Infinity ? 0 : gammainc(x, tractable(shape), true, true);
}

export function betaBelow(a: number, b: number, x: number): number {
  return betainc(x, tractable(a), tractable(b), true, false);
}

export function betaAbove(a: number, b: number, x: number): number {
  return betainc(x, tractable(a), tractable(b), true, true);
}

export function normalAbove(z: number): number {
  return erfc(z * Math.SQRT1_2) / 2;
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** ln Γ(n + 1) less Stirling's approximation of it. */
function stirlingError(n: number): number {
  if (n < 16) return logGamma(n + 1) - (n + 0.5) * Math.log(n) + n - Math.log(2 * Math.PI) / 2;
  const s = 1 / (n * n);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / n;
}

/** n·ln(n/m) + m − n, without its cancellation near m = n. */
function deviance(n: number, m: number): number {
  const gap = (m - n) / n;
  if (Math.abs(gap) > 0.1) return n * Math.log(n / m) + m - n;
  let sum = 0;
  for (let k = 18; k >= 2; k--) sum = 1 / k - gap * sum;
  return n * gap * gap * sum;
}

/** mⁿe⁻ᵐ/Γ(n + 1), in the saddle-point form of Loader (2000), which stays accurate for large n. */
export function poissonTerm(n: number, m: number): number {
  if (m === Infinity) return 0;
  return Math.exp(-stirlingError(n) - deviance(n, m)) / Math.sqrt(2 * Math.PI * n);
}

/** Γ(a + k)/Γ(a). */
export function risingFactorial(a: number, k: number): number {
  if (Number.isInteger(k) && Math.abs(k) <= 32) {
    let product = 1;
    for (let i = Math.min(k, 0); i < Math.max(k, 0); i++) product *= a + i;
    return k < 0 ? 1 / product : product;
  }
  const logRatio = (a + k - 0.5) * Math.log1p(k / a) + k * (Math.log(a) - 1);
  return Math.exp(logRatio + stirlingError(a + k) - stirlingError(a));
}

/** (e^(rate·t) − 1)/rate, which is t at rate 0. */
export function growth(rate: number, t: number): number {
  return rate === 0 ? t : Math.expm1(rate * t) / rate;
}

export function erf(x: number): number {
  return Math.abs(x) < 1e-8 ? (2 * x) / Math.sqrt(Math.PI) : Math.sign(x) * gammaBelow(0.5, x * x);
}
