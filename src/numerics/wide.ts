/** Numbers that keep their logarithm when they overflow or underflow, so that exp(x²) can be followed to x = 1e150. */

export interface Wide {
  /** Infinite or zero when out of range, but still with its sign. NaN when nothing is known. */
  readonly value: number;
  /** ln |value|. */
  readonly log: number;
  /** It rests on an extrapolated tail, and only bounds the truth. */
  readonly isRough?: boolean;
}

export function of(value: number): Wide {
  return { value, log: Math.log(Math.abs(value)) };
}

export function fromLog(log: number, sign = 1): Wide {
  return { value: sign * Math.exp(log), log };
}

export function signOf({ value, log }: Wide): number {
  return log === -Infinity ? 0 : Math.sign(value === 0 ? 1 / value : value);
}

/** Whether `value` has all its digits. */
export function isHeld({ log }: Wide): boolean {
  return Math.abs(log) < 700 || log === -Infinity;
}

/** The plain result where it can be trusted, and otherwise the one from logarithms. */
function either(plain: number, operands: Wide[], log: number, sign: number): Wide {
  return Math.abs(log) < 700 && operands.every(isHeld) ? { value: plain, log } : fromLog(log, sign);
}

export function negate({ value, log }: Wide): Wide {
  return { value: -value, log };
}

export function add(a: Wide, b: Wide): Wide {
  if (isHeld(a) && isHeld(b)) return of(a.value + b.value);
  const [large, small] = a.log > b.log ? [a, b] : [b, a];
  const share = signOf(a) * signOf(b) * Math.exp(small.log - large.log);
  return share < -1 + 1e-9 ? of(NaN) : fromLog(large.log + Math.log1p(share), signOf(large));
}

export function subtract(a: Wide, b: Wide): Wide {
  return add(a, negate(b));
}

/** Unknown if nothing but rounding is left of it. */
function sumOfLogs(a: number, b: number): number {
  return Math.abs(a) > 1e9 && Math.abs(a + b) < 1e-12 * Math.abs(a) ? NaN : a + b;
}

export function multiply(a: Wide, b: Wide): Wide {
  if (a.log === -Infinity || b.log === -Infinity) return of(a.log + b.log === -Infinity ? 0 : NaN);
  return either(a.value * b.value, [a, b], sumOfLogs(a.log, b.log), signOf(a) * signOf(b));
}

export function divide(a: Wide, b: Wide): Wide {
  return either(a.value / b.value, [a, b], sumOfLogs(a.log, -b.log), (signOf(a) || 1) * (signOf(b) || 1));
}

export function power(base: Wide, exponent: Wide): Wide {
  if (exponent.value === 0 || base.value === 1) return of(1);
  const sign = signOf(base) < 0 ? (-1) ** exponent.value : 1;
  return either(base.value ** exponent.value, [base], exponent.value * base.log + 0 * sign, sign);
}

export function exp({ value }: Wide): Wide {
  return fromLog(value);
}

export function log(a: Wide): Wide {
  return of(signOf(a) < 0 ? NaN : a.log);
}
