import { describe, expect, test } from 'vitest';
import { classesOf } from '../../src/distributions/classes';
import { expectClose, figureOf, queueOf, valueOf } from './support';

const meanOf = (sizes, ...more) => valueOf([...more, `X ~ ${sizes}`], 'E[X]');

describe('a formula finds the modes of the distributions that it calls', () => {
  test.each([
    ['Density(0.9 pdf(Normal(1, 0.1), x) + 0.1 pdf(Normal(100, 1), x))', 10.9],
    ['Density(0.9 pdf(Lomax(1, 3), x) + 0.1 pdf(Normal(1500, 1), x))', 150.45],
    ['Density(0.5 exp(-x) + 0.5 pdf(Uniform(0, 1), x - 100))', 50.75],
    ['Density(0.5 exp(-x) + 0.5 pdf(Normal(x, 1), 1000))', 500.5],
    ['Density(0.5 exp(-x) + 0.5 pdf(Exponential(1), y))', 251],
    ['Density(0.5 exp(-x) + 0.5 bump(x / 10) / 10)', 1000.5],
    ['Survival(0.5 exp(-x) + 0.5 survival(Discrete([3, 70], [0.5, 0.5]), x))', 18.75],
    ['Survival(P(Uniform(100, 101) > x))', 100.5],
  ])('%s', (sizes, mean) =>
    expectClose(meanOf(sizes, 'y = x - 500', 'bump(t) = pdf(Normal(200, 0.1), t)'), mean, 1e-8),
  );
});

test.each([
  'x^-2.5',
  'x^-1.5 exp(-x/100)',
  'exp(-x) / x',
  '1 / (x * abs(log(x))), 0, 0.5',
  '1 / (1 + x)',
  'exp(-x) / abs(x - 1)',
  'exp(-x) / (x - 0.3)^2',
  'exp(-x) / log(x)^2',
])('the density %s diverges', (density) => expect(() => meanOf(`Density(${density})`)).toThrow(/diverges/));

describe('the measured decay rate', () => {
  test.each([
    ['Survival((1 + x)^-3 * exp(-x))', 1],
    ['Density((2 + x)^-5 * exp(-3 x))', 3],
    ['Hazard(2 + 4 / (1 + x))', 2],
  ])('%s', (sizes, rate) => {
    const { value, error } = figureOf([`X ~ ${sizes}`, 'load = 0.05'], 'decayRate(T(FCFS))');
    expectClose(Number(value), rate, 1e-4);
    expect(Math.abs(Number(value) - rate)).toBeLessThanOrEqual(error);
  });

  test.each([
    'Survival(exp(-x^0.99))',
    'Survival(exp(-x^0.999))',
    'Density(x^2 exp(-x^0.99))',
    'Survival((1 + x)^-2 exp(-x^0.98))',
  ])('%s is heavy', (sizes) => expect(queueOf(sizes).sizes.tail.kind).toBe('heavy'));

  test('a slow approach to the rate shows in the error', () => {
    const { value, error } = figureOf(['X ~ Survival(exp(-x - sqrt(x)))', 'load = 0.05'], 'decayRate(T(FCFS))');
    expect(Math.abs(Number(value) - 1)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(0.05);
  });

  test.each([0.9, 0.97, 0.99, 0.999])('a mixture of rates 1 and %s is light', (rate) => {
    const { tail } = queueOf(`Survival(0.5 exp(-x) + 0.5 exp(-${rate} x))`).sizes;
    expect(Math.abs(tail.rate - rate)).toBeLessThanOrEqual(tail.doubt);
  });
});

test('truncation far in the tail', () => {
  expectClose(meanOf('Truncate(Exponential(1), 500)'), 501, 1e-11);
  expectClose(meanOf('Truncate(Exponential(1), 5000, 5001)'), 5001 - 1 / (Math.E - 1), 1e-11);
  // The inverse Mills ratio.
  expectClose(meanOf('Truncate(Normal(0, 1), 35)'), 35.028524970596685, 1e-11);
  expect(() => meanOf('Truncate(Normal(0, 1), 50)')).toThrow(/too rare/);
  expect(() => meanOf('Truncate(Geometric(0.01), 8990)')).toThrow(/too rare/);
  expect(() => meanOf('Truncate(Uniform(0, 1), 50)')).toThrow(/No jobs/);
});

test('classes look at the far tail', () => {
  expect(classesOf(queueOf('Lognormal(0, 0.1)').sizes).residual().value).toBe('turning');
  const hidden = classesOf(queueOf('Mixture([1, 1e-30], [Erlang(2, 1), Exponential(0.01)])').sizes);
  expect([hidden.hazard.value, hidden.residual().value]).toEqual(['turning', 'turning']);
});

test('a number in a mixture is a deterministic size', () => {
  const sheet = ['X ~ Mixture([0.8, 0.2], [1/12, Exponential(mean = 1/6)])', 'rate = 9'];
  expectClose(valueOf(sheet, 'E[W(FCFS)]'), 0.75, 1e-9);
});

test('only what is truly 0 or infinite is exactly so', () => {
  const errorOf = (query) => figureOf(['X ~ Exponential(1)', 'U ~ Uniform(1, 2)'], query).error;
  for (const query of [
    'P(X > 800)',
    'pdf(X, 800)',
    'P(X > 800) / 3',
    'cdf(Normal(100, 1), 1)',
    'exp(-800)',
    '0.5^2000',
    'P(X < 50)',
  ])
    expect(errorOf(query), query).toBeGreaterThan(0);
  for (const query of ['P(U > 2)', 'pdf(U, 3)', 'cdf(U, 1)', 'P(X == 1)']) expect(errorOf(query), query).toBe(0);
  for (const query of ['exp(800)', '10^400', '1e200 * 1e200', 'factorial(200)'])
    expect(() => errorOf(query)).toThrow(/too large/);
});

test('a singularity leaves no finite mean, however rare it is', () => {
  const sheet = ['X ~ Exponential(1)', 'load = 0.5'];
  for (const g of ['1 / (1 - X / 100)^2', '1 / abs(1 - X / 40)', 'X / (1000 - X)', '1 / (1 - T(FCFS) / 500)^2'])
    expect(() => valueOf(sheet, `E[${g}]`), g).toThrow(/is infinite at .* = \d+, so it has no finite mean/);
  expect(() => valueOf(sheet, 'E[log(1000 - X)]')).toThrow(/has no value above X = 1000/);
  for (const count of ['Poisson(800)', 'Binomial(1100, 0.5)', '(2 * Poisson(800))'])
    expect(valueOf(sheet, `E[1 / ${count}]`), count).toBe(Infinity);
  // A weak pole, one that the density cancels, and one in a gap.
  expectClose(valueOf(['X ~ Uniform(0, 2)'], 'E[1 / sqrt(abs(1 - X))]'), 2, 1e-6);
  expectClose(valueOf(['X ~ Beta(2, 2)'], 'E[1 / (1 - X)]'), 3, 1e-9);
  expectClose(valueOf(['X ~ Mixture([0.5, 0.5], [Uniform(0, 1), Uniform(2, 3)])'], 'E[1 / (X - 1.5)^2]'), 4 / 3, 1e-9);
});

describe('rounding is not taken for a value', () => {
  const sheet = ['X ~ Exponential(1)', 'load = 0.5'];

  test.each([
    ['integral(1 - E[min(X, t)] / E[X], t, 0, inf)', 1],
    ['integral(load - loadCapped(t), t, 0, inf)', 0.5],
    ['integral((1 - E[exp(-s * X)]) / s, s, 0, 1)', Math.LN2],
    ['integral((1 - E[exp(-s * X)]) / s^1.5, s, 0, inf)', Math.PI],
    ['integral(1 - cdf(Pareto(1, 1.1), t), t, 0, inf)', 11],
    ['integral(1 - cdf(Geometric(0.1), t), t, 0, inf)', 10],
  ])('%s', (query, expected) => {
    const { value, error } = figureOf(sheet, query);
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1e-5 * expected);
  });

  test.each([
    ['integral(1 - cdf(Pareto(1, 0.9), t), t, 0, inf)', /may be infinite/],
    ['(1 - E[exp(-0 * Erlang(2, 2))]) / 0', /like 0\/0/],
    ['log(E[exp(-1000 * Uniform(1, 2))])', /too small to hold/],
    ['limit(x^100 * exp(-x^0.1), x, inf)', /does not settle/],
  ])('%s', (query, message) => expect(() => valueOf(sheet, query)).toThrow(message));
});

test('a moment generating function is followed up to its pole', () => {
  for (const [query, expected] of [
    ['E[exp(0.9999 * Exponential(1))]', 1e4],
    ['E[exp(1.98 * Erlang(3, 2))]', 1e6],
    ['E[exp(0.99 * Gamma(0.5, 1))]', 10],
    ['E[exp(0.98 * Hazard(1))]', 50],
    ['E[exp(0.99 * Survival(exp(-x)))]', 100],
  ])
    expectClose(valueOf([], query), expected, 1e-8);
  expect(() => valueOf([], 'E[exp(Exponential(1))]')).toThrow(/may be infinite/);
  // In M/M/1, T is exponential with rate 1 − ρ.
  for (const sizes of ['Exponential(1)', 'Survival(exp(-x))', 'Hazard(1)'])
    expectClose(valueOf([`X ~ ${sizes}`, 'load = 0.01'], 'E[exp(0.989 * T(FCFS))]'), 990, 1e-7);
  // E[W²] + 2E[W]E[X] + E[X²], in M/M/1.
  expectClose(valueOf(['X ~ Exponential(1)', 'load = 0.5'], 'E[E[T(FCFS, X)^2]]'), 8, 1e-8);
});

test('no exponential moment of a heavy tail is finite, however it is written', () => {
  const sheet = ['X ~ Weibull(0.7, 1)', 'load = 0.9'];
  for (const tail of ['P(X > t)', '(1 - cdf(X, t))', 'survival(X, t)', 'P(W(FCFS) > t)'])
    expect(() => valueOf(sheet, `integral(exp(0.001 * t) * ${tail}, t, 0, inf)`), tail).toThrow(/may be infinite/);
  for (const query of ['sum(1.001^n * P(N(FCFS) == n), n, 0, inf)', 'limit(exp(0.001 * t) * P(X > t), t, inf)'])
    expect(() => valueOf(sheet, query), query).toThrow(/may be infinite/);
  expectClose(valueOf(sheet, 'integral(P(X > t) / exp(t), t, 0, inf) + E[exp(-X)]'), 1, 1e-9);
});

describe('a moment whose closed form has a factor out of range', () => {
  /** n!·scale^order */
  const scaledFactorial = (n, scale, order) =>
    Math.exp(Array.from({ length: n }, (_, i) => Math.log(i + 1)).reduce((a, b) => a + b, order * Math.log(scale)));

  test.each([
    ['Exponential(1000)', 105, scaledFactorial(105, 1e-3, 105)],
    ['Gamma(2, 0.001)', 120, scaledFactorial(121, 1e-3, 120)],
    ['Weibull(0.5, 1e-5)', 64, scaledFactorial(128, 1e-5, 64)],
    ['Beta(2, 1)', 169, 2 / 171],
    ['Mixture([0.5, 0.5], [Beta(2, 1), Uniform(0, 1)])', 169, 1 / 171 + 0.5 / 170],
    ['BoundedPareto(1e-10, 1e-2, 1)', 32, 1e-72 / 31 / (1 - 1e-8)],
    ['5 * Uniform(0, 0.1)', 400, 0.5 ** 400 / 401],
  ])('%s, of order %d', (sizes, order, truth) => expectClose(valueOf([`D ~ ${sizes}`], `E[D^${order}]`), truth, 1e-9));

  test('is not exactly 0 when it is too small to hold', () =>
    expect(figureOf(['D ~ Uniform(0, 0.1)'], 'E[D^400]').error).toBeGreaterThan(0));
});

describe('a count of 0 that is too rare to hold', () => {
  const inverseMean = (sizes) => valueOf(['Q ~ Poisson(2000)', `D ~ ${sizes}`], 'E[1 / D]');

  test.each(['Mixture([0.5, 0.5], [Q, Deterministic(1)])', 'Truncate(Q, 0, 2100)', 'min(Q, 2100)'])(
    'stays in %s',
    (sizes) => expect(inverseMean(sizes)).toBe(Infinity),
  );

  // E[1/Q; Q > 0] = 1/m + 1/m² + 2/m³ + …
  test.each(['Truncate(Q, 1)', 'max(Q, 1)'])('is gone from %s', (sizes) =>
    expectClose(inverseMean(sizes), 1 / 2000 + 1 / 2000 ** 2 + 2 / 2000 ** 3, 1e-8),
  );
});

test('a far atom does not unsettle the tail before it', () =>
  expectClose(
    valueOf(['X ~ Mixture([0.995, 0.005], [Exponential(mean = 0.5), Deterministic(500)])'], 'E[sqrt(X) | X > 100]'),
    Math.sqrt(500),
    1e-9,
  ));

describe('a difference inside a mean', () => {
  test('is refused where it cancels', () =>
    expect(() => valueOf(['X ~ Exponential(1)'], 'E[(exp(-X) - 1 + X) / X^2]')).toThrow(/loses all its digits/));

  test.each([
    ['Lomax(2, 3)', '-log(1 - cdf(X, X))', 1],
    ['Pareto(1, 1.5)', 'X^3.2 * (1 - cdf(X, X))', Infinity],
    ['Exponential(1)', 'X / (1 - exp(-X))', Math.PI ** 2 / 6],
    ['Exponential(1)', 'X / (exp(X) - 1)', Math.PI ** 2 / 6 - 1],
    ['Gamma(0.1, 1)', '(1 - exp(-X)) / X', (2 ** 0.9 - 1) / 0.9],
  ])('is avoided where it is a complement: %s, %s', (sizes, g, expected) =>
    expectClose(valueOf([`X ~ ${sizes}`], `E[${g}]`), expected, 1e-9),
  );

  test.each([
    ['Gamma(0.3, 1)', '(1 - exp(-X)) / X', (2 ** 0.7 - 1) / 0.7, 0.01],
    ['Pareto(1, 1.5)', 'X^2.5 * (1 - cdf(X, X))', 3, 0.01],
    ['Exponential(1)', '(1 - exp(-X)) / X', Math.LN2, 1e-9],
    ['Lomax(2, 3)', 'X * (1 - cdf(X, X))', 0.2, 1e-9],
  ])('has its rounding in the error: %s, %s', (sizes, g, expected, most) => {
    const { value, error } = figureOf([`X ~ ${sizes}`], `E[${g}]`);
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(most * expected);
  });

  test('leaves a true divergence', () => expect(valueOf(['X ~ Lomax(2, 3)'], 'E[X^3 * (1 - exp(-X))]')).toBe(Infinity));
});

test.each([
  // The entropy, (1 + ln 2π)/2.
  ['Lognormal(0, 1)', 'E[-log(pdf(X, X))]', (1 + Math.log(2 * Math.PI)) / 2],
  ['Lognormal(0, 1)', '-integral(pdf(X, t) * log(pdf(X, t)), t, 0, inf)', (1 + Math.log(2 * Math.PI)) / 2],
  ['Exponential(1)', 'integral(t / (exp(t) - 1), t, 0, inf)', Math.PI ** 2 / 6],
  // The digamma function at 0.1.
  ['Gamma(0.1, 1)', 'E[log(X)]', -10.423754940411076],
  ['Gamma(0.1, 1)', 'E[exp(-X) / X^2]', Infinity],
])('a function is followed to size 0: %s, %s', (sizes, line, expected) =>
  expectClose(valueOf([`X ~ ${sizes}`], line), expected, 1e-8),
);

describe('a divisor that rounds to 0 far out', () => {
  const MM1 = ['X ~ Exponential(1)', 'load = 0.5'];

  test.each([
    ['1 / (1 - X / (1 + X))', '1 + X'],
    ['1 / log(1 + 1 / X)', '1 / log1p(1 / X)'],
    ['1 / (log(1 + X) - log(X))', '1 / log1p(1 / X)'],
  ])('is no pole: %s', (g, same) => expectClose(valueOf(MM1, `E[${g}]`), valueOf(MM1, `E[${same}]`), 1e-8));

  test('is no overload', () => {
    expect(() => valueOf(MM1, 'E[T(PS, load = 1 - exp(-40))]')).toThrow(/rounds to 1/);
    expect(() => valueOf([...MM1, 'k(load) = E[N(PS)]'], 'E[k(1 - exp(-X / 2))]')).toThrow(/loses all its digits/);
    expect(valueOf(MM1, 'E[T(PS, load = 1/3 + 2/3)]')).toBe(Infinity);
  });
});

describe('a typed formula that is no pure power near 0', () => {
  test.each([
    ['Cdf(0.5 x^1.02 + 0.5 x^1.04, max = 1)', 'E[1 / X]', 38.5],
    ['Density(-log(x), max = 1)', 'E[X^-0.9]', 100],
    ['Density(-log(x) x^-0.95, max = 1)', 'P(X > 0.5)', 1 - 0.5 ** 0.05 * (1 + 0.05 * Math.LN2)],
  ])('has the drift in its error: %s, %s', (sizes, line, expected) => {
    const { value, error } = figureOf([`X ~ ${sizes}`], line);
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(0.2 * expected);
  });

  test('has no ∞ at an order that is within the drift', () =>
    expect(() => valueOf(['X ~ Density(-log(x), max = 1)'], 'E[X^-0.995]')).toThrow(/too close/));
});

test.each([
  ['0.99 exp(-x) + 0.01 exp(9999 log(x) - x - lgamma(10000))', 100.99],
  ['0.99 exp(-x) + 0.01 exp(1999 log(x) - x - lgamma(2000))', 20.99],
  ['0.99 exp(-x) + 0.01 exp(-(x - 10000)^2 / 2e5) / sqrt(2e5 pi)', 100.99],
])('a density has its second mode: %s', (density, mean) => expectClose(meanOf(`Density(${density})`), mean, 1e-7));

test('an integral finds a mode at which no difference changes sign', () =>
  expectClose(valueOf([], 'integral(exp(-t) + exp(1e6 log(t) - t - lgamma(1e6 + 1)), t, 0, inf)'), 2, 1e-7));

describe('an Erlang-5 that is typed with a difference near 0', () => {
  const typed = ['X ~ Survival(exp(-x) * (1 + x + x^2/2 + x^3/6 + x^4/24))'];

  test.each([
    'P(X < 0.01)',
    'pdf(X, 0.001)',
    'E[1 / X]',
    'E[1 / X^4]',
    'E[X^-4]',
    'quantile(X, 1e-12)',
    'E[W(PSJF, 0.01, load = 0.5)]',
    'loadBelow(0.01, load = 0.5)',
  ])('has the closure in the error of %s', (line) => {
    const [{ value, error }, expected] = [figureOf(typed, line), valueOf(['X ~ Erlang(5, 1)'], line)];
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(3 * expected);
  });
});

test.each([
  ['Lognormal(0, 1)', 'E[exp(N(FCFS)^0.2)]'],
  ['Lognormal(0, 1)', 'E[exp(W(FCFS)^0.01)]'],
  ['Exponential(1)', 'E[exp(T(FCFS)^1.01 / 10)]'],
])('a function that passes a tail of the queue late has no finite mean: %s, %s', (sizes, line) =>
  expect(() => valueOf([`X ~ ${sizes}`, 'load = 0.5'], line)).toThrow(/far tail/),
);
