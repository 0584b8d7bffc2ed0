/** Sums, derivatives, limits, conditioning and functions of the queue's variables, against closed forms. */

import { describe, expect, it } from 'vitest';
import { estimate } from '../../src/sheet/builtins/readers';
import { printExpression } from '../../src/sheet/print';
import { Sheet } from '../../src/sheet/sheet';
import { expressionsOf } from '../../src/sheet/syntax';

/** T(FCFS) is exponential with mean 5, and N is geometric. */
function answer(...lines) {
  const { statements, environment, errors } = new Sheet(['X ~ Exponential(1)', 'load = 0.8', ...lines].join('\n'));
  if (errors.length > 0) throw errors[0];
  return estimate(expressionsOf(statements.at(-1)!)[0], environment);
}

describe('a value is within its stated error, which is small', () => {
  it.each([
    ['sum(n * (1 - load) * load^n, n, 0, inf)', 4],
    ['sum(n * P(N(FCFS) == n), n, 0, inf)', 4],
    ['sum(1 / n^2, n, 1, inf)', Math.PI ** 2 / 6],
    ['sum((-1)^n / n, n, 1, inf)', -Math.LN2],
    ['sum(exp(-1000) * 1000^n / n!, n, 0, inf)', 1],
    ['sum(n == 5000 ? 1 : 0, n, 0, inf)', 1],
    ['sum(2 * k == 24690 ? 1 : 0, k, 0, 100000)', 1],
    ['sum(2 * k * P(Discrete([40, 1500, 9000], [0.5, 0.3, 0.2]) == 2 * k), k, 0, inf)', 2270],
    ['sum(P(Discrete([0.1, 0.3, 0.7], [0.5, 0.3, 0.2]) == k / 100000), k, 0, 100000)', 1],
    ['sum(P(10000 * Discrete([0.1, 0.3, 0.7], [0.5, 0.3, 0.2]) == k), k, 0, inf)', 1],
    ['sum(P(Discrete([5000, 70000], [0.5, 0.5]) == k^2 / 5000), k, 0, inf)', 0.5],
    ['sum(cdf(Deterministic(70000), 2 * k + 1) - cdf(Deterministic(70000), 2 * k - 1), k, 0, inf)', 1],
    ['limit(E[S(FB, x, X = BoundedPareto(1, 1e12, 1.5))], x, inf)', 5],
    ['limit(E[min(Lognormal(0, 4), c)^2], c, inf) / exp(32)', 1],
    ['derivative(E[T(FB, x, X = Exponential(1e15))], x, 0)', 1],
    ['limit((1 - load) * quantile(N(PS), 0.9), load, 1) > 2.3', 1],
    ['limit(P(M(FB) > n)^(1 / n), n, inf)', 0.8],
    ['1e9 * limit((1 - E[exp(-s * L(X = Exponential(1e9)))]) / s, s, 0)', 5],
    ['limit((a - 1) * E[Survival((1 + x)^-a)], a, 1, side = 1)', 1],
    ['sum(P(n < Mixture([0.9, 0.1], [Exponential(1), Uniform(300, 400)]) <= n + 1), n, 0, inf)', 1],
    ['sum(n * P(Mixture([0.9, 0.1], [Geometric(0.5), Deterministic(1000)]) == n), n, 1, inf)', 101.8],
    ['integral(max(quantile(T(FCFS), p) - 30, 0), p, 0, 1)', 5 * Math.exp(-6)],
    ['limit(loadBelow(t) / t^2, t, 0)', 0.4],
    ['limit((1 - E[exp(-s * L)]) / s, s, 0)', 5],
    ['sum(P(Poisson(3) == k), k, 0, inf)', 1],
    ['sum(k * P(Geometric(0.01) == k), k, 0, inf) / E[Geometric(0.01)]', 1],
    ['sum(n, n, 1, 1e6)', 500000500000],
    ['derivative(sin(t), t, 1)', Math.cos(1)],
    ['derivative(E[T(FCFS)], load, 0.8)', 25],
    ['derivative(E[exp(-s * T(FCFS))], s, 0, 2)', 50],
    ['derivative(E[z^N(FCFS)], z, 1)', 4],
    ['derivative(0.2 * s / (s - 0.8 + 0.8 / (1 + s)), s, 0)', -4],
    ['limit((1 - load) * E[T(FCFS)], load, 1)', 1],
    ['limit(sin(t) / t, t, 0)', 1],
    ['limit((1 + 1 / n)^n, n, inf)', Math.E],
    ['limit(min(t, 1000), t, inf)', 1000],
    ['E[X | X > 2]', 3],
    ['E[X; X <= 2]', 1 - 3 * Math.exp(-2)],
    ['E[T(PS) | X > 2]', 15],
    ['E[T(PS) | X == 3]', 15],
    ['Var[T(FCFS) | X > 2]', 25],
    ['P(T(FCFS) > 2 | T(FCFS) > 1)', Math.exp(-0.2)],
    ['E[W(FCFS) | W(FCFS) > 0]', 5],
    ['E[N(PS) | N(PS) > 0]', 5],
    ['E[exp(-2 * T(FCFS))]', 1 / 11],
    ['E[exp(0.1 * T(FCFS))]', 2],
    ['E[exp(-L)]', (2.8 - Math.sqrt(2.8 ** 2 - 3.2)) / 1.6],
    ['E[T(FCFS)^3]', 750],
    ['E[sqrt(T(FCFS))]', Math.sqrt(5 * Math.PI) / 2],
    ['E[max(N(FCFS) - 1, 0)]', 3.2],
    ['P(max(N(FCFS) - 1, 0) > 2)', 0.8 ** 4],
    ['E[N(PS) * (N(PS) - 1)]', 32],
  ])('%s', (line, truth) => {
    const { value, error } = answer(line);
    expect(Math.abs(value - truth)).toBeLessThanOrEqual(error + 4e-16 * Math.abs(truth));
    expect(error).toBeLessThan(1e-5 * Math.abs(truth));
  });
});

it.each(['sum(1 / n, n, 1, inf)', 'sum(2^n, n, 0, inf)', 'limit(log(t), t, inf)', 'limit(E[T(PS)], load, 1)'])(
  '%s is infinite',
  (line) => expect(answer(line).value).toBe(Infinity),
);

it.each([
  ['sum((-1)^n, n, 1, inf)', 'no value'],
  ['sum(n, n, 1, 2.5)', 'whole number'],
  ['derivative(abs(t), t, 0)', 'kink'],
  ['derivative(sign(t), t, 0)', 'jump'],
  ['limit(sin(t), t, inf)', 'no limit'],
  ['limit(1 / t, t, 0)', 'no limit'],
  ['E[X | X < 0]', 'probability 0'],
  ['E[N(PS) | X > 1]', 'Only T, S and W'],
  ['simulate(E[T(FB) | X > 1], jobs = 1000)', 'cannot be simulated'],
])('%s is refused', (line, message) => expect(() => answer(line)).toThrow(message));

it("keeps a sheet's own sum and limit", () => {
  expect(answer('sum(a, b) = a + b', 'limit = 3', 'sum(1, limit)').value).toBe(4);
});

it.each(['E[T(FB) | X > 1 and X < 2]', 'E[X; X <= 2]'])('prints %s as it was typed', (line) => {
  expect(printExpression(expressionsOf(new Sheet(line).statements[0])[0])).toBe(line);
});

describe('a trend that shows only far beyond the samples', () => {
  it.each([
    'limit(log(x)^5 / x^0.1, x, inf)',
    'limit(3 + x^0.02 / log(x), x, inf)',
    'limit(log(1 - load)^5 * (1 - load)^0.1, load, 1)',
    'limit(min(log(t), 30), t, inf)',
    'derivative(E[exp(-s * Lognormal(0, 4))], s, 0, 2)',
    'sum(1.1^n * P(Weibull(0.8, 1) > n), n, 0, inf)',
    'limit(exp(t / 1000) * P(Weibull(0.5, 1) > t), t, inf)',
    'limit((1 - load)^0.9 * E[T(SRPT, X = Weibull(0.25, 1))], load, 1)',
    'limit(t / 2^floor(log2(t)), t, inf)',
    'limit(n / 2^floor(log2(n)), n, inf)',
    'limit(sin(2 * pi * log2(t)), t, inf)',
    'E[Survival(4.04^-floor(log2(x)), min = 1)^2]',
    'integral(4^-floor(log2(t)) * t, t, 1, inf)',
    'sum(log(n)^5 / n^1.1, n, 1, inf)',
    'sum(0.5^n + 1e-12 / (n + 1), n, 0, inf)',
    'integral(P(T(FCFS) > t) + 1e-15, t, 0, inf)',
  ])('leaves %s unsettled', (line) => expect(() => answer(line)).toThrow(/does not settle/));
});

describe('an integral of a tail goes on past a zero of its integrand', () => {
  it.each([
    ['integral(2 (t - 5) * P(T(FCFS) > t), t, 5, inf)', 50 / Math.E],
    ['integral(2 max(t - 5, 0) * P(T(FCFS) > t), t, 0, inf)', 50 / Math.E],
    ['integral((t - 1) * P(T(FCFS) > t), t, 0, inf)', 20],
    ['integral((t - 1) * P(T(FCFS) > t), t, 0, 5)', 20 - 45 / Math.E],
    ['integral(P(T(PLCFS, 3) > t) - P(T(FCFS, 3) > t), t, 0, inf)', 15 - 7],
    ['integral(P(T(FCFS, 3) <= t) * exp(-t), t, 0, inf)', Math.exp(-3) / 3],
  ])('%s', (line, expected) => {
    const { value, error } = answer(line);
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1e-5 * expected);
  });
});

it('leaves jobs of size 0 out of a slowdown under a condition too', () => {
  const given = (line) => {
    const lines = ['X ~ Mixture([0.3, 0.7], [Deterministic(0), Exponential(1)])', 'load = 0.5', line];
    const { statements, environment } = new Sheet(lines.join('\n'));
    return estimate(expressionsOf(statements.at(-1)!)[0], environment).value;
  };
  // A job is interrupted if one with work arrives during its service: 1 − E[exp(−0.5 X)] for X ~ Exp(1).
  expect(given('P(S(PLCFS) > 1 | X >= 0)')).toBeCloseTo(1 / 3, 6);
  expect(() => given('P(S(FCFS) > 2 | X == 0)')).toThrow(/no slowdown/);
});

it('sums a busy period past the gap before a rare long job', () => {
  const { value, error } = answer(
    'D ~ Discrete([1, 200], [0.99, 0.01])',
    'sum(P(L(X = D, load = 0.1) == n), n, 1, inf)',
  );
  expect(Math.abs(value - 1)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(1e-3);
});

it('gives no heavy-traffic limit for a job so large that it settles out of reach', () => {
  expect(() => answer('limit((1 - load)^2 * E[T(FB, 60)], load, 1)')).toThrow(/At the point itself it is 0/);
});

it('measures the tail of a staircase from atom to atom', () => {
  // Each atom 3^k has mass 8/9^k, and so adds 8 to the second moment. The mean is 4.
  expect(answer('E[Survival(9^-floor(log(x, 3)), min = 1)^2]').value).toBe(Infinity);
  expect(answer('E[Survival(9^-floor(log(x, 3)), min = 1)]').value).toBeCloseTo(4, 9);
});

describe('a steep function of a response time', () => {
  // T(FCFS) has the distribution of 5 X, whose means are taken by another method.
  it.each([
    '1 / (1 + exp(1000 * (Y - 3)))',
    '1 / (1 + exp(-1000 * (Y - 3)))',
    '1 / (1 + exp(200 * (Y - 3)))',
    'exp(-1e6 * (Y - 3)^2)',
    'exp(-100 * (Y - 20)^2)',
    'Y * exp(-Y) > 0.36787',
  ])('%s', (g) => {
    const [found, expected] = ['T(FCFS)', '(5 * X)'].map((Y) => answer(`E[${g.replaceAll('Y', Y)}]`));
    expect(Math.abs(found.value - expected.value)).toBeLessThanOrEqual(found.error + expected.error);
    expect(found.error).toBeLessThan(1e-3 * expected.value);
  });
});

it('refuses a heavy-traffic limit that rests on sizes too rare to be felt', () => {
  expect(() => answer('limit((1 - load) * E[T(FB, X = BoundedPareto(1, 1e6, 3.5))], load, 1)')).toThrow(/so rare/);
  expect(answer('limit((1 - load) * E[T(PS, X = BoundedPareto(1, 1e6, 3.5))], load, 1)').value).toBeCloseTo(1.4, 6);
  expect(answer('limit((1 - load) * E[T(FCFS, X = Uniform(0, 1))], load, 1)').note).toBeUndefined();
});

it('takes no noise for a tail, however far out', () => {
  expect(answer('P(W(SRPT, 2, X = Gamma(2, 1), load = 0.5) > 1e14)').value).toBeLessThan(1e-100);
});

it.each([
  'sum(3 * n^2 * survival(Lognormal(0, 3), n), n, 0, inf)',
  'sum(log(n) / n^1.01, n, 1, inf)',
  'sum(log(n)^2 / n^1.001, n, 1, inf)',
  'limit(t^10 * survival(Lognormal(0, 3), t), t, inf)',
  'limit(t^30 * survival(Lognormal(0, 3), t), t, inf)',
  'limit(survival(Pareto(1, 10), t) / survival(Lognormal(0, 3), t), t, inf)',
  'limit(t^2 * exp(-log(t)^1.1), t, inf)',
  'limit(t^40 * exp(-log(t)^1.1), t, inf)',
  'limit(t^0.001 / log(t), t, inf)',
  'limit(log(t) / t^0.001, t, inf)',
])('does not trust a trend that will turn: %s', (line) => expect(() => answer(line)).toThrow(/does not settle/));

it('takes a derivative with steps that keep time with no period', () => {
  expect(answer('derivative(floor(t), t, 128.5)').value).toBe(0);
  expect(answer('derivative(mod(t, 1), t, 1000.5)').value).toBeCloseTo(1, 8);
  expect(answer('derivative(t + sin(2 * pi * t), t, 1000)').value).toBeCloseTo(1 + 2 * Math.PI, 6);
});

it('sees a kink at 0 in any unit', () =>
  expect(() => answer('derivative(survival(Exponential(mean = 1e9), t), t, 0)')).toThrow(/kink/));

it.each([
  'sum(survival(Exponential(1), n) * exp(1.001 * n) / (n + 1)^6, n, 0, inf)',
  'sum(survival(Exponential(1), n) * exp(0.9999 * n) / n^2, n, 1, inf)',
  'sum(exp(n^0.01) / n^3.5, n, 1, inf)',
  'limit(survival(Exponential(0.001), t) / survival(Exponential(0.001001), t) / t^2, t, inf)',
  'integral(1 / (t^0.99 * log(t)^8), t, 2, inf)',
  'E[exp(Pareto(1, 2.5)^0.01)]',
  'E[exp(0.5 * Exponential(1)^1.001)]',
])('is refused where the end is out of range: %s', (line) => expect(() => answer(line)).toThrow(/does not settle/));

it('closes a sum whose terms are geometric when they go out of range', () =>
  expect(answer('sum(survival(Exponential(1), n) * exp(0.995 * n), n, 0, inf)').value).toBeCloseTo(
    -1 / Math.expm1(-0.005),
    5,
  ));

it('takes a fourth derivative beside a pole', () => {
  const { value, error } = answer('derivative(1 / (1 - r), r, 0.5, order = 4)');
  expect(Math.abs(value - 768)).toBeLessThanOrEqual(error);
});

it('takes a limit up to an atom of the queue, and not at it', () => {
  const busy = 'L(X = Deterministic(1), load = 0.5)';
  // Borel: a busy period has one job with probability exp(−load).
  expect(answer(`limit(P(${busy} <= t), t, 2, side = -1)`).value).toBeCloseTo(Math.exp(-0.5), 8);
  expect(() => answer(`derivative(P(${busy} <= t), t, 2)`)).toThrow(/jump/);
});

it('takes the slope of a transform in any unit', () =>
  expect(answer('derivative(E[exp(-s * L(X = Exponential(mean = 1e9), load = 0.5))], s, 0)').value / 2e9).toBeCloseTo(
    -1,
    5,
  ));

it.each([
  'Mixture([1 - 1e-6, 1e-6], [Exponential(1), Pareto(1, 1.9)])',
  'Hyperexponential([1 - 1e-10, 1e-10], [1, 1e-5])',
])('reads no moment from a transform that hides a rare part: %s', (sizes) =>
  expect(() => answer(`derivative(E[exp(-s * ${sizes})], s, 0, order = 2)`)).toThrow(/too rare/),
);
