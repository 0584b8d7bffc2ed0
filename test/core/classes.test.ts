/** Classes of jobs, and servers that rest. Simulations of them are in test/simulation. */

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gittins } from '../../src/policies/gittins';
import { policyWarnings } from '../../src/simulation/warnings';
import { answersOf } from '../reference/answers';
import { expectClose, expectSame, queueOf, valueOf } from './support';

const SIZES = [
  'Exponential(mean = 1)',
  'Weibull(0.5, 0.5)',
  'Uniform(0, 3)',
  'Erlang(3, 2)',
  'Lomax(2, 2.5)',
  'Pareto(1, 3.5)',
  'Discrete([1, 3, 10], [0.6, 0.3, 0.1])',
  'Deterministic(2)',
  'Hyperexponential([0.9, 0.1], [2, 0.25])',
];

const sizes = fc.constantFrom(...SIZES);
const load = fc.constantFrom(0.2, 0.6, 0.9);
const cost = fc.constantFrom(0.3, 1, 4);
const rest = fc.constantFrom('', 'whenIdle = Setup(Uniform(0, 4))', 'whenIdle = Vacations(2, single = true)');
const twoClasses = fc
  .tuple(sizes, sizes, cost, load, rest)
  .map(([a, b, c, load, rest]) => [
    `a = Class(${a}, share = 0.7, cost = ${c})`,
    `b = Class(${b})`,
    'X ~ Classes(a, b)',
    `load = ${load}`,
    rest,
  ]);

function forAll<T>(cases: fc.Arbitrary<T>, numRuns: number, test: (each: T) => void) {
  fc.assert(fc.property(cases, test), { seed: 7, numRuns, endOnFailure: true });
}

describe('classes', () => {
  it('one class reproduces the plain policies', () =>
    forAll(fc.tuple(sizes, load), 6, ([D, load]) => {
      const sheet = [`D ~ ${D}`, 'a = Class(D, cost = 3)', 'X ~ Classes(a)', `load = ${load}`];
      for (const policy of ['FB', 'SRPT', 'Gittins', 'PS'])
        for (const name of ['T', 'S'])
          expectSame(
            sheet,
            `E[${name}(${policy}, X = D)]`,
            `E[${name}(${policy}) | a]`,
            `E[${name}(Priority(a, within = ${policy}))]`,
          );
    }));

  it('work is conserved across priority orders', () =>
    forAll(twoClasses, 10, (sheet) => {
      const work = (policy: string) => `0.7 E[X | a] E[W(${policy}) | a] + 0.3 E[X | b] E[W(${policy}) | b]`;
      const policies = ['FCFS', 'Priority(a, b, preempt = false)', 'Priority(b, a, preempt = false, within = LCFS)'];
      expectSame(sheet, ...policies.map(work));
    }));

  it('no policy without sizes costs less than Gittins', () =>
    forAll(twoClasses, 12, (sheet) => {
      const others = [
        'FB',
        'FCFS',
        'PLCFS',
        'Priority(a, b)',
        'Priority(b, a, within = Gittins)',
        'Priority(a, b, within = FB)',
      ];
      const [best, ...costs] = answersOf(
        sheet,
        ['Gittins', ...others].map((policy) => `cost(${policy})`),
      );
      for (const other of costs)
        expect(best.value - best.error, other.query).toBeLessThanOrEqual(other.value + other.error);
    }));

  it('the classes average to the whole', () =>
    forAll(twoClasses, 4, (sheet) => {
      for (const policy of ['FB', 'SRPT', 'SJF'])
        expectSame(
          sheet,
          `E[T(${policy})]`,
          `P(a) E[T(${policy}) | a] + 0.3 E[T(${policy}) | b]`,
          `(E[N(${policy}) | a] + E[N(${policy}) | b]) / rate`,
        );
    }));

  it('a priority is a rank, and so is a rank that both classes share', () =>
    forAll(twoClasses, 8, (sheet) => {
      for (const [plain, rank] of [
        ['Priority(a, b)', 'class == a ? 1 : 2'],
        ['Priority(b, a, preempt = false)', 'age > 0 ? 0 : class == b ? 1 : 2'],
        ['Priority(b, a, within = FB)', '(class == b ? 0 : 2) - 1 / (1 + age)'],
        ['FB', 'class == a ? age : 1 * age'],
        ['Rank(abs(age - 1.5))', 'class == a ? abs(age - 1.5) : abs(1.5 - age)'],
      ])
        for (const each of ['a', 'b']) expectSame(sheet, `E[T(${plain}) | ${each}]`, `E[T(Rank(${rank})) | ${each}]`);
    }));

  it('SRPT is a rank of size that both classes share', () => {
    const sheet = [
      'a = Class(Uniform(0, 2), rate = 0.3)',
      'b = Class(Discrete([1, 3], [0.6, 0.4]), rate = 0.2)',
      'X ~ Classes(a, b)',
    ];
    for (const query of ['E[T(#) | a]', 'E[S(#) | b]', 'E[T(#, 1.5)]'])
      expectSame(
        sheet,
        ...['SRPT', 'Rank(class == a ? size - age : -age + size)'].map((policy) => query.replace('#', policy)),
      );
  });

  it('Gittins over two copies of a heavy-tailed class is FB', () => {
    const sheet = [
      'a = Class(Lomax(1, 1.1), share = 0.5)',
      'b = Class(Lomax(1, 1.1))',
      'X ~ Classes(a, b)',
      'load = 0.8',
    ];
    expectSame(sheet, 'E[T(FB)]', 'E[T(Gittins) | a]');
  });

  it('a rank that only approaches a level stays ahead of a class that is at it', () => {
    const sheet = [
      'a = Class(Exponential(1), rate = 0.3)',
      'b = Class(Exponential(1), rate = 0.4)',
      'X ~ Classes(a, b)',
    ];
    expectSame(sheet, 'E[T(Priority(a, b)) | b]', 'E[T(Rank(class == a ? (age < 1 ? age : 0) : 1)) | b]');
  });

  it('a rank is followed far beyond the usual jobs of its class', () => {
    const sheet = (other: string) => [
      'a = Class(Exponential(1), rate = 0.3)',
      `b = Class(${other})`,
      'X ~ Classes(a, b)',
    ];
    const rank = 'Rank(class == a ? age : 100)';
    // Past age 100 the job is last in line, as a huge one is under FB.
    expectSame(sheet('Exponential(1), rate = 0.3'), '200 / 0.4 + 0.6 / 0.4^2', `E[T(${rank}, 200) | a]`);
    expect(answersOf(sheet('Pareto(1, 1.5), rate = 0.1'), [`E[T(${rank}) | a]`])[0].refusal).toMatch(/^∞/);
  });

  it('a rank in steps of size is a priority among the steps', () => {
    const second = (n: string) => `rate * E[X^2; X < ${n} + 1] / 2`;
    const wait = `${second('n')} / (idleBelow(n) * idleBelow(n + 1)) * P(n <= X < n + 1) + E[X; n <= X < n + 1] * (1 / idleBelow(n) - 1)`;
    expectSame(['X ~ Gamma(2, 1)', 'load = 0.8'], `sum(${wait}, n, 0, 40)`, 'E[W(Rank(floor(size)))]');
  });

  it('in overload the first class is spared', () => {
    const sheet = ['a = Class(Exponential(1), rate = 0.5)', 'b = Class(Exponential(1), rate = 2)', 'X ~ Classes(a, b)'];
    const [first, second] = answersOf(sheet, ['E[T(Priority(a, b)) | a]', 'E[T(Priority(a, b)) | b]']);
    expect(first.value).toBeCloseTo(2, 10);
    expect(second.refusal).toMatch(/^∞/);
  });

  it.each([
    ['E[T(Priority(a))]', /must list every class, but b is missing/],
    ['E[T(Priority(a, b, c))]', /c is not among the classes of X/],
    ['E[T(Priority(a, b, within = PS))]', /no formula for PS within/],
    ['E[T(Priority(a, b), X = Exponential(1), load = 0.5)]', /needs classes/],
    ['E[L | a]', /Only T, S, W, N/],
    ['Var[T(Gittins) | a]', /no formula/],
    ['Var[T(Gittins)]', /no formula/],
    ['Classes(a, c)', /every class a rate, or else/],
  ])('%s is refused', (query, cause) => {
    const sheet = [
      'a = Class(Exponential(1), rate = 0.3)',
      'b = Class(Exponential(2), rate = 0.4)',
      'c = Class(Exponential(2), share = 0.4)',
      'X ~ Classes(a, b)',
    ];
    expect(answersOf(sheet, [query])[0].refusal).toMatch(cause);
  });
});

describe('a server that rests', () => {
  const MM1 = ['X ~ Exponential(1)', 'load = 0.6'];

  it('adds an exponential setup whole to the mean of M/M/1, under any policy without sizes', () => {
    const policies = ['FCFS', 'ROS', 'PLCFS', 'FB', 'Gittins', 'Rank(abs(age - 1))', 'Levels([1], [FCFS, FB])'];
    expectSame(
      [...MM1, 'whenIdle = Setup(Exponential(mean = 3))'],
      '2.5 + 3',
      ...policies.map((policy) => `E[T(${policy})]`),
    );
  });

  it('delays a rank of size as it does the plain policy', () => {
    expectSame(['X ~ Uniform(1, 2)', 'load = 0.6', 'whenIdle = Vacations(3)'], 'E[S(SRPT)]', 'E[S(Rank(size - age))]');
  });

  it.each(['E[T(PS)]', 'Var[T(FCFS)]', 'P(T(FB) > 1)', 'E[L]', 'P(N(FCFS) == 0)', 'E[T(FCFS, servers = 2)]'])(
    'has no plain value for %s',
    (query) => {
      expect(answersOf([...MM1, 'whenIdle = Vacations(3)'], [query])[0].refusal).toMatch(/no formula/);
    },
  );
});

it('a sheet keeps its own meanings of the newer names', () => {
  const own = [
    'noise ~ Uniform(0, 1)',
    'X ~ 2 * noise',
    'load = 0.6',
    'whenIdle = E[T(PS)]',
    'cost = 3',
    'class = 2',
    'prediction = 1',
  ];
  expectSame(own, 'cost * E[T(FB)] + whenIdle', 'cost * E[T(Rank(class * age + prediction))] + 2.5');
});

describe('a class changes which job is drawn, and no number of the sheet', () => {
  const sheet = [
    'a = Class(Exp(1), rate = 0.2)',
    'b = Class(Exp(mean = 2), rate = 0.2)',
    'X ~ Classes(a, b)',
    'm = E[X]',
  ];

  it.each([
    ['P(X > m | a)', Math.exp(-1.5)],
    ['E[X / E[X] | a]', 2 / 3],
    ['Var[X / m | b]', 16 / 9],
    ['E[rate * X | a]', 0.4],
    ['E[(X - E[X | a])^2 | a]', 1],
    ['median(min(2 * X, 9) | a)', 2 * Math.LN2],
    ['E[E[T(PS, X)] | b]', 5],
    ['E[E[T(PS, 2 * X) | a] | a]', 5],
  ])('%s', (query, expected) => expectClose(valueOf(sheet, query), expected, 1e-9));

  it('asks which sizes to average over', () => {
    expect(() => valueOf(sheet, 'E[T(PS, 2 * X) | a]')).toThrow(/nest it/);
  });
});

describe('a change to the classes', () => {
  const sheet = ['a = Class(Exponential(1), rate = 0.2)', 'b = Class(Exponential(1), rate = 0.3)', 'X ~ Classes(a, b)'];

  // The first class is an M/M/1 queue of its own.
  it('keeps the name of a class that is replaced', () =>
    expectClose(valueOf(sheet, 'E[T(Priority(a, b), a = Class(Exponential(2), rate = 0.3)) | a]'), 1 / 1.7, 1e-9));

  it('gives no cost without them', () =>
    expect(() => valueOf(sheet, 'cost(PS, X = 2 * X, load = 0.5)')).toThrow(/none of their costs/));

  it('says that a scaled X has lost their rates', () =>
    expect(() => valueOf(sheet, 'E[T(PS, X = 2 * X)]')).toThrow(/none of their rates/));
});

describe('the plateau of a rank of age', () => {
  const sheet = (sizes) => [
    'a = Class(Deterministic(4), rate = 0.1)',
    `b = Class(${sizes}, rate = 0.2)`,
    'X ~ Classes(a, b)',
  ];

  it('ties with a rank of size', () =>
    expectClose(
      valueOf(sheet('Deterministic(2)'), 'E[T(Rank(class == a ? min(age, 2) : size)) | a]'),
      valueOf(sheet('Deterministic(2)'), 'E[T(Rank(class == a ? min(age, 2) : 2)) | a]'),
      1e-7,
    ));

  // Below age 1 the policy is FB.
  it('does not hold up a job that ends as it gets there', () =>
    expectClose(
      valueOf(sheet('Discrete([1, 2], [0.5, 0.5])'), 'E[T(Rank(class == a ? min(age, 1) : age), 1) | b]'),
      0.3 / (2 * 0.7 ** 2) + 1 / 0.7,
      1e-7,
    ));
});

// A job of a finds work 1.7, and later ones get 2 units of service before it leaves.
it('does not let a last peak pass an earlier one of the same height', () => {
  const sheet = [
    'a = Class(Deterministic(4), rate = 0.1)',
    'b = Class(Deterministic(1), rate = 0.1)',
    'X ~ Classes(a, b)',
  ];
  expectClose(valueOf(sheet, 'E[T(Rank(class == a ? mod(age, 2) : 1)) | a]'), (1.7 + 4) / (1 - 0.2 - 0.1), 1e-7);
});

it.each(['70', 'min(size, 100)'])('is infinite if even a rare job waits behind an infinite variance: %s', (rank) => {
  const sheet = ['a = Class(Exponential(1), rate = 0.3)', 'b = Class(Pareto(1, 1.5), rate = 0.1)', 'X ~ Classes(a, b)'];
  expect(valueOf(sheet, `E[T(Rank(class == a ? size : ${rank})) | a]`)).toBe(Infinity);
});

describe('Gittins ranks that creep up to one limit', () => {
  const sheet = (other) => [
    'a = Class(Hyperexponential([0.9, 0.1], [2, 0.2]), rate = 0.3)',
    `b = Class(${other}, rate = 0.06)`,
    'X ~ Classes(a, b)',
  ];

  it('order young jobs, and not old ones', () => {
    const both = sheet('Hyperexponential([0.5, 0.5], [2, 0.2])');
    // The odds of the two phases, and so the rank, are those of a at an age that is ln(9)/1.8 greater.
    expectClose(
      valueOf(both, 'E[T(Gittins, 5) | a]'),
      valueOf(both, 'E[T(Rank(class == a ? age : age + log(9) / 1.8), 5) | a]'),
      1e-6,
    );
    expect(() => valueOf(both, 'E[T(Gittins, 20) | a]')).toThrow(/too close/);
  });

  it('are simulated with a warning', () =>
    expect(policyWarnings(queueOf('Classes(a, b)', 0.5, ...sheet('Exponential(0.2)').slice(0, 2)), gittins)).toEqual([
      expect.stringMatching(/too close/),
    ]));
});
