import { describe, expect, it } from 'vitest';
import { expectClose, figureOf, valueOf } from './support';

const { E, LN10, PI, exp, log, sqrt } = Math;
const sheet = (sizes: string) => [`X ~ ${sizes}`];
const pareto = (from: number, to: number) => from ** -2.5 - to ** -2.5;

/** The value is right, and its error covers what is not. */
function expectHonest(lines: string[], query: string, truth: number, tolerance = 1e-8) {
  const { value, error = 0 } = figureOf(lines, query);
  expectClose(Number(value), truth, tolerance, query);
  if (Number.isFinite(truth))
    expect(Math.abs(Number(value) - truth)).toBeLessThanOrEqual(error + 1e-12 * Math.abs(truth));
}

describe('the far tail', () => {
  it.each([
    ['Weibull(0.8, 1)', 'E[exp(0.1 * X)]', Infinity],
    ['Weibull(0.5, 1)', 'E[exp(0.001 * X)]', Infinity],
    ['Weibull(0.5, 1)', 'E[exp(0.001 * X^0.6)]', Infinity],
    ['Weibull(0.5, 1)', 'E[-cosh(X / 1e9)]', -Infinity],
    ['Weibull(0.8, 1)', 'Var[1.01^X]', Infinity],
    ['Lognormal(0, 0.25)', 'E[exp(0.1 * X)]', Infinity],
    ['Exponential(1)', 'E[exp(X^2 / 1000)]', Infinity],
    ['Exponential(1)', 'E[gamma(1 + X / 100)]', Infinity],
    ['Normal(1, 1)', 'E[exp(X^3 / 1e6)]', Infinity],
    ['Geometric(0.5)', 'E[exp(X^2 / 1e6)]', Infinity],
    ['Survival(exp(-sqrt(x)))', 'E[exp(X / 1e6)]', Infinity],
    ['Mixture([0.5, 0.5], [Exponential(1), Lognormal(0, 0.1)])', 'E[exp(0.1 * X)]', Infinity],
    ['Pareto(1, 3)', 'E[exp(X / 1e60)]', Infinity],
    ['Pareto(1, 3)', 'E[X + X * X * X / 1e100]', Infinity],
    ['Pareto(1, 2)', 'E[X * X]', Infinity],
    ['Exponential(1)', 'E[exp(0.5 * X)]', 2],
    ['Exponential(1)', 'E[exp(0.9 * X)]', 10],
    ['Exponential(1)', 'E[exp(2 * X) * (X < 3)]', E ** 3 - 1],
    ['Exponential(1)', 'E[sin(X)]', 0.5],
    ['Gamma(3, 1)', 'E[exp(0.5 * X)]', 8],
    ['Geometric(0.5)', 'E[1.2^X]', 1.5],
    ['Weibull(0.5, 1)', 'E[exp(0.5 * sqrt(X))]', 2],
    ['Weibull(2, 1)', 'E[exp(0.5 * X^2)]', 2],
    ['Normal(0, 1)', 'E[exp(0.25 * X^2)]', sqrt(2)],
    ['Lognormal(0, 0.25)', 'E[X^20]', exp(12.5)],
    ['Lognormal(0, 1)', 'E[X^10 * X^10]', exp(200)],
    ['Lognormal(0, 1)', 'E[1 / (X * X)]', exp(2)],
    ['Pareto(1, 2)', 'E[X^2 * (X < 1e100)]', 200 * LN10],
    ['Pareto(1, 2)', 'E[X^2 * exp(-X / 1e100)]', 200 * LN10 - 2 * 0.5772156649015329],
    ['Pareto(1, 2)', 'E[min(X^2, 1e200)]', 200 * LN10 + 1],
    ['Pareto(1, 1.01)', 'E[abs(X)]', 101],
    ['Lomax(1, 2.5)', 'E[X * X]', 8 / 3],
    ['Survival((1 + x)^-2.5)', 'E[X * X]', 8 / 3],
  ])('%s: %s', (sizes, query, truth) => expectHonest(sheet(sizes), query, truth));

  it.each([
    ['Lognormal(0, 0.25)', 'E[exp(0.001 / X)]'],
    ['Lognormal(0, 0.25)', 'E[exp(0.01 * log(X)^4)]'],
    ['Lognormal(0, 0.01)', 'E[exp(0.1 * X)]'],
    ['Gamma(10, 1)', 'E[1 / (X * X)^5]'],
    ['Weibull(0.8, 1)', 'integral(exp(0.1 * t) * pdf(X, t), t, 0, inf)'],
  ])('%s: %s, which is infinite, is refused', (sizes, query) => {
    expect(() => valueOf(sheet(sizes), query)).toThrow(/may be infinite/);
  });
});

describe('narrow events', () => {
  it.each([
    ['P(abs(X - 10) < 0.1)', pareto(9.9, 10.1)],
    ['P(abs(X - 3) < 0.01)', pareto(2.99, 3.01)],
    ['P((X - 10)^2 < 1e-4)', pareto(9.99, 10.01)],
    ['P(X^2 - 20 * X + 99.99 < 0)', pareto(9.9, 10.1)],
    ['P(abs(log(X) - 2) < 0.001)', pareto(exp(1.999), exp(2.001))],
    ['P(floor(X) == 1000)', pareto(1000, 1001)],
    ['P(X^2 > 100 and X^2 < 100.1)', pareto(10, sqrt(100.1))],
    ['E[pdf(Uniform(100, 101), X)]', pareto(100, 101)],
  ])('%s', (query, truth) => expectHonest(sheet('Pareto(1, 2.5)'), query, truth));

  it('counts the width of a double in the error', () => {
    expectHonest(sheet('Exponential(1)'), 'P(abs(X - 1) < 1e-12)', 2e-12 / E, 1e-3);
  });
});

describe('integrals', () => {
  const queue = ['X ~ Exponential(1)', 'load = 0.5', 'g(s) = E[T(PS, s)] * (abs(s - 500) < 0.5)'];
  it.each([
    ['integral(1 / (1 + t) + 0, t, 0, 1e300)', 300 * LN10],
    ['integral(1 / (1e-100 + t), t, 0, 1)', 100 * LN10],
    ['integral(exp(-t / 1e50), t, 0, inf)', 1e50],
    ['integral(exp(-1e50 * t), t, 0, inf)', 1e-50],
    ['integral((t < 1e100) / (1 + t), t, 0, inf)', 100 * LN10],
    ['integral(1 / (1 + t)^2 + 1e-100 / (1 + t), t, 0, inf)', Infinity],
    ['integral(t^9 * survival(Pareto(1, 10), t), t, 0, inf)', Infinity],
    ['integral(exp(-(t - 1000)^2), t, 0, inf)', sqrt(PI)],
    ['integral(exp(-(t + 1000)^2), t, -inf, inf)', sqrt(PI)],
    ['integral(exp(-1e8 * log(t / 50)^2) / t, t, 0, inf)', sqrt(PI) / 1e4],
    ['integral(pdf(Uniform(100, 101), t), t, 0, inf)', 1],
    ['integral(pdf(Uniform(100, 101), t / 7), t, 0, inf)', 7],
    ['integral(pdf(Normal(1e4, 1), t), t, 0, inf)', 1],
    ['integral(E[T(PS, t)] * pdf(Uniform(100, 101), t), t, 0, inf)', 201],
    ['integral(g(t), t, 0, inf)', 1000],
    ['integral(exp(0.5 * t) * pdf(X, t), t, 0, inf)', 2],
    ['integral(t^20 * exp(-t), t, 0, inf)', 2432902008176640000],
    ['integral(exp(-t) * sin(t), t, 0, inf)', 0.5],
    ['integral(log(t), t, 0, 2)', 2 * log(2) - 2],
  ])('%s', (query, truth) => expectHonest(queue, query, truth));

  it('finds a peak a billion widths from 0', () => {
    expectHonest([], 'integral(exp(-(t - 1e9)^2), t, 0, inf)', sqrt(PI), 1e-5);
  });

  it('is exactly 0 only where that is known', () => {
    expect(figureOf(queue, 'integral(pdf(Uniform(2, 3), t), t, 0, 1)')).toMatchObject({ value: 0, error: 0 });
    expect(figureOf(queue, 'integral(E[T(PS, t)] < 0, t, 0, 1)').note).toMatch(/could have been missed/);
  });
});

describe('a variance beside a large mean', () => {
  it.each([
    ['Exponential(1)', 'Var[1e9 + X]', 1, 1e-12],
    ['Exponential(1)', 'Var[1e15 - 2 * X]', 4, 1e-12],
    ['Exponential(1)', 'Var[1e9 + X^2]', 20, 1e-10],
    ['Exponential(1)', 'Var[abs(1e9 + X)]', 1, 1e-5],
    ['1e9 + Exponential(1)', 'Var[X]', 1, 1e-4],
    ['Uniform(1e9, 1e9 + 1)', 'Var[X]', 1 / 12, 1e-4],
    ['Normal(1e9, 1)', 'Var[X]', 1, 1e-4],
  ])('%s: %s', (sizes, query, truth, tolerance) => expectHonest(sheet(sizes), query, truth, tolerance));
});

it('does not count the steps that min cuts off as kinks', () => {
  const queue = ['X ~ Pareto(1, 2.5)', 'load = 0.5'];
  const levels = valueOf(queue, 'E[T(Levels([1, 2], [FCFS, FCFS, FCFS]))]');
  expectClose(valueOf(queue, 'E[T(Rank(min(floor(age), 2)))]'), levels, 1e-8);
});

it.each(['integral(sin(t) / t, t, 0, inf)', 'integral((1 - t)^-0.9, t, 0, 1)'])(
  'blames the method for %s, which converges',
  (query) => expect(() => valueOf([], query)).toThrow(/^Numerical integration does not settle/),
);

// A busy period of M/D/1 has the Borel distribution, and so a tail that is a staircase.
it.each([
  ['1 / L', (n) => 1 / n],
  ['exp(-L^2)', (n) => Math.exp(-n * n)],
])('counts the steps of a tail in the error of E[%s]', (g, plain) => {
  let [expected, factorial] = [0, 1];
  for (let n = 1; n < 80; n++) expected += (plain(n) * Math.exp(-0.2 * n) * (0.2 * n) ** (n - 1)) / (factorial *= n);
  const { value, error } = figureOf(['X ~ Deterministic(1)', 'load = 0.2'], `E[${g}]`);
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(1e-3 * expected);
});

// The decay rate of T under PS is (1 − √ρ)² = 0.0858 (Flatto, 1997).
it('refuses an exponential that passes the decay rate of a tail', () => {
  const queue = ['X ~ Exponential(1)', 'load = 0.5'];
  expect(() => valueOf(queue, 'integral(P(T(PS) > t) * exp(0.1 t), t, 0, inf)')).toThrow(/may be infinite/);
  expectClose(valueOf(queue, 'integral(P(T(FCFS) > t) * exp(0.1 t), t, 0, inf)'), 1 / 0.4, 1e-6);
});

it.each([
  ['P(log(X, 10) >= 3)', 0.2],
  ['P(X^(1/3) >= 10)', 0.2],
  ['P(exp(log(X)) <= 10)', 0.8],
  ['E[floor(log(X, 10))]', 0.9],
  ['E[T(Rank(size^(1/3) >= 10 ? 1 : 0))] / E[T(Rank(size >= 1000 ? 1 : 0))]', 1],
])('does not let rounding move an atom in %s', (line, expected) =>
  expectClose(valueOf(['X ~ Discrete([5, 10, 1000], [0.5, 0.3, 0.2])', 'load = 0.5'], line), expected, 1e-9),
);
