/** A name means the same everywhere, and no part of a line is dropped. */

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerLines, blame } from '../../src/sheet/answers/lines';
import { estimate } from '../../src/sheet/builtins/readers';
import { at } from '../../src/sheet/search/sample';
import { Sheet } from '../../src/sheet/sheet';
import { expressionsOf } from '../../src/sheet/syntax';
import { expectClose, reportOf, valueOf } from './support';

const MM = ['X ~ Exponential(1)', 'load = 0.8'];
const SCALED = ['m = 1', 'X ~ Exponential(mean = m)', 'rate = 0.5'];

/** The last line, at a point of a range if one is given. */
function last(lines: string[], point = {}) {
  const { statements, environment, errors } = new Sheet(lines.join('\n'));
  expect(errors).toEqual([]);
  return estimate(expressionsOf(statements.at(-1)!)[0], at(environment, point)).value;
}

function problemsOf(lines: string[]) {
  const sheet = new Sheet(lines.join('\n'));
  return blame(sheet, sheet.errors, answerLines(sheet).failures).problems;
}

describe('a bound name', () => {
  it.each<[string[], number]>([
    [[...MM, 'f(load) = E[T(PS)]', 'f(0.5)'], 2],
    [[...MM, 'f(rate) = E[T(PS)] * load', 'f(0.75)'], 3],
    [[...MM, 'h(X) = E[T(PS)]', 'h(Uniform(0, 4))'], 10],
    [[...MM, 'f(load) = E[T(PS, load = 0.75)] + load', 'f(0.5)'], 4.5],
    [[...MM, 'f(load) = integral(load, rate, 0.2, 0.4)', 'f(0.5)'], 0.06],
    [[...SCALED, 'g(m) = E[T(FB)]', 'g(1.5)'], 6],
    [[...SCALED, 'D ~ Deterministic(m)', 'E[T(FCFS, X = D, m = 1.5)]'], 3.75],
    [[...SCALED, 'E[T(PS, X = 2 X, m = 0.5)]'], 2],
    [[...SCALED, 'E[T(PS, X = Deterministic(1), rate = 0.5 * P(X > log(2)))]'], 4 / 3],
    [['m = 1', 'X ~ Exponential(mean = m)', 'rate = 0.5 / m', 'E[T(PS, m = 2 m, rate = rate / 2)]'], 4],
    [['a = 1', 'b = 3', 'X ~ Deterministic(a + 2 b)', 'load = 0.5', 'E[T(PS, a = b, b = a)]'], 10],
    [[...SCALED, 'integral(E[T(PS)], m, 0.5, 1)'], 4 * Math.log(1.5) - 1],
    [[...SCALED, 'g(m, t) = exp(-t / E[X])', 'E[Survival(g(3, x))]'], 3],
    [['m = 1', 'c = 2 m', 'g(m) = exp(-c)', 'E[Survival(g(x))]'], 0.5],
    [['g(t) = exp(-t * m)', 'f(m) = g(4)', 'E[Survival(f(x))]'], 0.25],
    [['g = exp(-x)', 'F(x) = g', 'E[Survival(F(2x))]'], 0.5],
    [[...MM, 'a = 1', 'r = a * age', 'f(a) = E[T(Rank(r), 1)]', `f(1) / E[T(FB, 1)]`], 1],
    [['X ~ Survival(exp(-x))', 'F(x) = cdf(X, x)', 'F(2)'], 1 - Math.exp(-2)],
    [[...MM, 'b = E[L]', 'f(L) = L + b', 'f(1)'], 6],
    [['f(n) = n < 1 ? 1 : n * f(n - 1)', 'f(5)'], 120],
  ])('%j', (lines, expected) => expectClose(last(lines), expected, 1e-6));

  it('reaches a simulation', () => {
    const mean = 'simulate(E[T(FCFS)], jobs = 2000)';
    const expected = last([...MM, 'servers = 2', mean]);
    expect(last([...MM, `f(servers) = ${mean}`, 'f(2)'])).toBe(expected);
    expect(last([...MM, 'f(servers) = E[T(FCFS)]', 'simulate(f(2), jobs = 2000)'])).toBe(expected);
  });

  it('does not rebuild what binds it for itself', () => {
    const { environment } = new Sheet('F(x) = 2 x\nX ~ Exponential(F(1) + integral(x, x, 0, 1))');
    expect(at(environment, { x: 3 }).defined('X')).toBe(environment.defined('X'));
  });

  it('means the same on a line, as a parameter, as a change, in a range and in an integral', () => {
    const leaf = fc.constantFrom(
      ...['E[T(PS§)]', 'E[T(FB, 2§)]', 'E[S(SRPT, @§)]', 'Var[T(FCFS§)]', 'E[N(PLCFS§)]', 'E[L(¶)]', 'loadBelow(@§)'],
      ...[
        'idleCapped(c§)',
        'E[T(Levels([c], [FCFS, FCFS]), 3§)]',
        'E[X]',
        'P(X > c)',
        '@',
        'c',
        'rate',
        'load',
        'g(2)',
      ],
      ...['E[Survival(g(x))]', 'E[min(X, @)]', 'integral(g(u), u, 0, 1)'],
    );
    const expression = fc
      .tuple(leaf, fc.constantFrom('+', '*', '/'), leaf, fc.constantFrom('', 'sqrt', 'log1p'))
      .map(([a, operator, b, f]) => `${f}(${a} ${operator} ${b})`);
    const sizes = fc.constantFrom('Exponential(mean = c)', 'Uniform(0, 1 + @)', '@ * Erlang(2, 1)');
    const name = fc.constantFrom('m', 'alpha', 't', 'size', 'k', 'load', 'rate');
    const property = fc.property(expression, sizes, name, fc.constantFrom(0.25, 0.5), (form, sizes, name, value) => {
      const traffic = name === 'load' || name === 'rate' ? [] : ['rate = 0.4'];
      const sheet = (own: number, ...more: string[]) =>
        [`@ = ${own}`, 'c = 0.5 + @', 'g(s) = exp(-s / c)', `X ~ ${sizes}`, ...traffic, ...more].map((line) =>
          line.replaceAll('@', name),
        );
      const plain = form.replace(/[§¶]/g, '');
      const expected = last(sheet(value, plain));
      const same = (got: number) => expectClose(got, expected, 1e-12, plain);
      same(last(sheet(0.4, `f(@) = ${plain}`, `f(${value})`)));
      same(last(sheet(0.4, `f(@) = ${plain}`, 'h(v) = f(v)', `h(${value})`)));
      same(last(sheet(0.4, `y = ${plain}`, 'f(@) = y', `f(${value})`)));
      same(last(sheet(0.4, plain), { [name]: value }));
      if (name !== 'size' && form.match(/[§¶]/g)?.length === 2)
        same(last(sheet(0.4, form.replaceAll('§', `, @ = ${value}`).replaceAll('¶', `@ = ${value}`))));
      const narrow = `integral(${plain}, @, ${value} - 1e-5, ${value} + 1e-5) / 2e-5`;
      expectClose(last(sheet(0.4, narrow)), expected, 1e-4, narrow);
    });
    fc.assert(property, { numRuns: 25, seed: 1, endOnFailure: true });
  });
});

describe('a random size', () => {
  it.each<[string, number]>([
    ['E[X * E[T(PS, X)]]', 10],
    ['E[T(FB, X)]', 5],
    ['E[E[T(FB, X)]]', 5],
    ['E[E[T(SRPT, size = X)]] / E[T(SRPT)]', 1],
    ['Var[E[T(PS, X)]]', 25],
    ['P(E[T(PS, X)] > 5)', Math.exp(-1)],
    ['E[E[T(PS, 2X)]]', 10],
    ['E[X * g(X)]', 10],
    ['E[Y]', 10],
    ['E[X * c]', 5],
    ['E[X * E[T(PS, X, load = 0.5)]]', 4],
    ['E[E[T(PS, X) - E[X] * X]]', 4],
    ['E[Var[T(PLCFS, X)]] + Var[E[T(PLCFS, X)]] - Var[T(PLCFS)] + 1', 1],
    ['E[idleCapped(X)]', 0.6],
    ['E[idleBelow(X) + loadBelow(X)]', 1],
    ['P(T(FCFS) > E[T(FCFS, X)])', Math.exp(-1)],
  ])('%s', (query, expected) => {
    const more = ['g(x) = E[T(PS, x)]', 'Y = X * E[T(PS, X)]', 'c = E[T(PS, X)]'];
    expectClose(last([...MM, ...more, query]), expected, 1e-8);
  });
});

describe('a line that may not say what was meant', () => {
  it.each<[string, RegExp, string?]>([
    ['check E[T(FB)](x) <= 3', /T\(FB, x\)/, 'E[T(FB, x)]'],
    ['2 E[S(PS, load = 0.5)] (2)^2', /product/, 'E[S(PS, 2, load = 0.5)]'],
    ['E[T(FB)(x)]', /product/, 'T(FB, x)'],
    ['Servers = 2', /ignores Servers/, 'servers'],
    ['Batch ~ Geometric(0.5)', /ignores/, 'batch'],
    ['arrivals ~ Deterministic(1)', /ignores/, 'interarrival'],
    ['utilization = 0.5', /load from line 2/],
    ['capacity = 5', /room/],
    ['policy = FB', /Name the policy/],
    ['k = 4', /servers = 4/],
    ['a = 1\nE[T(FB, a = 2)]', /changes nothing/],
    ['x = 1\nE[T(FB, x = 2)]', /T\(FB, 2\)/],
    ['a = 1\nplot E[T(FB)] for a in 1..2', /Nothing here depends on a/],
    ['f(t) = E[T(FB)]', /Nothing here depends on t/],
    ['f(t, t) = t', /already a parameter/],
    ['n = 2\nY ~ Erlang(n, 1)\nf(n) = E[Y^n]', /also replaces/],
    ['P(T(FCFS) > E[T(FCFS, X)])', /averaged out/],
    ['simulate(E[X * E[T(PS, X)]])', /cannot be simulated/],
    ['E[E[T(FB, X, X = Uniform(0, 1))]]', /averaged out/],
    ['E[X * E[T(FB, X, X = Uniform(0, 1))]]', /cannot depend on a change/],
    ['7%-2', /percentage/],
    ['10% E[X]', /remainder/],
    ['2²^3', /from the right/],
    ['e^-2pi', /exponent/],
    ['3!!', /double factorial/],
  ])('%j is pointed out', (text, message, fix) => {
    const problems = problemsOf([...MM, text]);
    expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
    expect(problems[0].fix?.text).toBe(fix);
  });

  it.each([
    'E[T(FB)](1 - load)',
    'E[T(FB)] * (2)',
    'E[T(FB, 1)](2)',
    'capacity = 5\nP(N(PS) > capacity)',
    'utilization = rate * E[X]',
    'f(load) = E[T(PS)]',
    'a = 2\nf(a) = a * E[X]',
    '90% - 10%',
    '90%-10%',
    '7 % 2',
    'pi²e',
  ])('%j is left alone', (text) => expect(problemsOf([...MM, text])).toEqual([]));
});

it.each<[string, string?]>([
  ['median(X)'],
  ['E[T(LRPT)]'],
  ['E[T(SPT)]', 'SJF'],
  ['E[T(DPS)]'],
  ['E[T(SPJF)]'],
  ['Hypoexponential([1, 2])'],
  ['LogLogistic(1, 2)'],
  ['ccdf(X, 1)', 'survival'],
  ['asinh(1)'],
  ['log3(9)'],
  ['Gaussian(5, 1)', 'Normal'],
  ['Exponental(1)', 'Exponential'],
  ['Wiebull(1, 1)', 'Weibull'],
  ['E[T(srpt)]', 'SRPT'],
])('a fix keeps the meaning of %s', (text, fix) => {
  // A word may have become a name of ours, and then there is nothing to fix.
  expect(problemsOf([...MM, text])[0]?.fix?.text).toBe(fix);
});

it('takes a function that needs a number at each size', () => {
  const sheet = ['X ~ Exponential(1)', 'load = 0.5', 'r(t) = rate * integral(u * pdf(X, u), u, 0, t)'];
  expectClose(valueOf(sheet, 'E[X / (1 - r(X))]'), 2 * Math.LN2, 1e-8);
});

it('warns where interarrival is not the queue’s', () => {
  const warnings = (...lines) =>
    reportOf(['X ~ Exponential(1)', 'interarrival ~ Deterministic(1)', ...lines]).problems.map(
      ({ message }) => message,
    );
  expect(warnings('load = 0.8', 'E[interarrival]')).toEqual([expect.stringContaining('1/rate = 1.25')]);
  expect(warnings('load = 0.8', 'scv(interarrival)')).toEqual([]);
});

describe('a random size', () => {
  const warnings = (...lines) =>
    reportOf(['X ~ Exponential(1)', 'load = 0.8', 'Y ~ Exponential(mean = 10)', ...lines]).problems.map(
      ({ message }) => message,
    );

  it.each([
    ['m = E[T(PS, X)]', 'E[X * m]'],
    ['m(p) = E[T(p, X)]', 'E[m(PS) | X > 1]'],
    ['V = T(PS, X)', 'E[X * E[V]]'],
  ])('is said to be averaged out of %s in %s', (...lines) =>
    expect(warnings(...lines)).toEqual([expect.stringContaining('does not follow X')]),
  );

  it.each(['std(T(FCFS, Y))', 'E[T(PS, Y)]^2'])('is said to be averaged last in %s', (line) =>
    expect(warnings(line)).toEqual([expect.stringContaining('at each value of Y')]),
  );

  it('draws no warning where it is read as meant', () =>
    expect(
      warnings(
        'g(t) = E[T(PS, t)]',
        'E[X * g(X)]',
        'E[T(PS, Y)]',
        'm = E[T(PS)]',
        'P(X > m)',
        's = E[T(PS, X)] / X',
        'E[s]',
      ),
    ).toEqual([]));
});

it('says that a free x is no time', () => {
  const messagesFor = (sizes) =>
    problemsOf([`X ~ ${sizes}`, 'load = 0.5', 'check P(W(FCFS) > x) <= 0.6']).map(({ message }) => message);
  expect(messagesFor('Pareto(1, 2.5)')).toEqual([expect.stringMatching(/only the sizes/)]);
  expect(messagesFor('Exponential(1)')).toEqual([]);
});
