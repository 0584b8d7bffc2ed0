import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { attainedBy } from '../../src/solvers/ranks/attained';
import { gittinsRank } from '../../src/solvers/ranks/gittins-rank';
import { anySizes, between } from './arbitraries';
import { expectClose, expectSame, queueOf, reportOf, valueOf } from './support';

const always = (runs: number, check: (sheet: string[]) => void) =>
  fc.assert(
    fc.property(anySizes, between(0.2, 0.97), (sizes, load) => check([`X ~ ${sizes}`, `load = ${load}`])),
    { seed: 2, numRuns: runs, endOnFailure: true },
  );

describe('for random sizes and loads', () => {
  it('SRPT ≤ Gittins ≤ every size-blind policy', () =>
    always(25, (sheet) => {
      const optimum = valueOf(sheet, 'E[T(Gittins)]');
      expect(valueOf(sheet, 'E[T(SRPT)]')).toBeLessThanOrEqual(optimum * (1 + 1e-7));
      for (const policy of ['FB', 'PS', 'FCFS', 'SERPT', 'MSERPT', 'Rank(abs(age - E[X]))']) {
        expect(valueOf(sheet, `E[T(${policy})]`), policy).toBeGreaterThanOrEqual(optimum * (1 - 1e-7));
      }
    }));

  it.each([
    ['age', 'FB', 20],
    ['-age', 'FCFS', 20],
    ['size - age', 'SRPT', 6],
    ['size', 'PSJF', 6],
  ])('Rank(%s) is %s', (rank, policy, runs) =>
    always(runs, (sheet) => {
      for (const query of ['E[T(#)]', 'E[S(#)]', 'E[T(#, quantile(X, 0.85))]']) {
        expectClose(
          valueOf(sheet, query.replace('#', `Rank(${rank})`)),
          valueOf(sheet, query.replace('#', policy)),
          1e-7,
          query,
        );
      }
    }),
  );
});

it.each([
  'Gittins',
  'SERPT',
  'MSERPT',
  'Rank(sin(5 * age))',
  'Rank(mod(age, 1))',
  'Rank(abs(age - 1))',
  'Rank(floor(age))',
  'Rank(mod(age, 0.5) == 0 ? age : -1)',
  'Rank(1 / age)',
  'Rank(log(age))',
  'Rank(3)',
])('%s gives 1/(μ − λ) on exponential sizes', (policy) => {
  expectClose(valueOf(['X ~ Exponential(2)', 'rate = 1.6'], `E[T(${policy})]`), 1 / (2 - 1.6), 1e-7);
});

describe('known values', () => {
  const sheet = ['X ~ Exponential(1)', 'load = 0.8'];

  it('a rank that drops at first service does not preempt', () => {
    expectClose(valueOf(sheet, 'E[T(Rank(age == 0 ? size : -1))]'), valueOf(sheet, 'E[T(SJF)]'), 1e-7);
  });

  it('when all jobs finish together, each waits out the busy period', () => {
    expectClose(valueOf(sheet, 'E[T(Rank(age / size))]'), 0.8 / 0.2 ** 2 + 1 / 0.2, 1e-7);
  });

  it('counts a short stretch at a great age', () => {
    // A large job outranks a fresh one for its last unit of service, and the small jobs finish at rank 1.
    const [rare, load] = [1e-3, 0.5];
    const rate = load / (1 - rare + rare * 1e9);
    const wait = valueOf(
      [`X ~ Discrete([1, 1e9], [1 - ${rare}, ${rare}])`, `load = ${load}`],
      'E[W(Rank(age < 1 ? 1 : 1e9 - age), 1)]',
    );
    expectClose(wait, (rate * (1 + rare)) / (2 * (1 - rate)), 1e-7);
  });

  it('follows a sawtooth through hundreds of teeth', () => {
    const heavy = ['X ~ Weibull(0.7, 1)', 'load = 0.7'];
    const mean = valueOf(heavy, 'E[T(Rank(age - floor(age)))]');
    expect(mean).toBeGreaterThan(valueOf(heavy, 'E[T(FB)]'));
    expect(mean).toBeLessThan(valueOf(heavy, 'E[T(FCFS)]'));
  });

  it.each([
    ['Rank(abs(size / 2 - age))', /only rise, or only fall, with age/],
    ['Rank(abs(size - 1))', /only rise, or only fall, with size/],
    ['Rank(sqrt(1 - age))', /no finite value/],
    ['Gittins, load = 1.5, size = 1', /no formula/],
  ])('refuses %s', (policy, reason) => {
    expect(reportOf([...sheet, `E[T(${policy})]`]).problems[0].message).toMatch(reason);
  });
});

it.each([
  ['Uniform(0, 2)', (x) => 1 - x / 2, (x) => x - x ** 2 / 4, (x) => x ** 2 - x ** 3 / 3],
  [
    'Mixture([0.5, 0.5], [Uniform(0, 2), Deterministic(0.7)])',
    (x) => (1 - x / 2 + Number(x < 0.7)) / 2,
    (x) => (x - x ** 2 / 4 + Math.min(x, 0.7)) / 2,
    (x) => (x ** 2 - x ** 3 / 3 + Math.min(x, 0.7) ** 2) / 2,
  ],
])('keeps the digits of the service attained under %s', (sizes, survival, capped, second) => {
  const attained = attainedBy(queueOf(sizes).sizes);
  for (const age of [1e-12, 1e-3, 0.3, 0.6999, 0.7, 0.7001, 1.5, 1.9999, 2 - 1e-9]) {
    expectClose(attained(age).survival, survival(age), age < 1.9 ? 1e-13 : 1e-15 / (2 - age), `${age}`);
    expectClose(attained(age).capped, capped(age), 1e-13, `${age}`);
    expectClose(attained(age).second, second(age), 1e-13, `${age}`);
  }
});

it('finds the Gittins rank among the many valleys of a hazard that oscillates', () => {
  const { rank } = gittinsRank(queueOf('Hazard(0.5 + 0.25 sin(x))').sizes);
  const survival = (x: number) => Math.exp(-0.5 * x - 0.25 * (1 - Math.cos(x)));
  const step = 2e-4;
  for (const age of [0.01, 1, 1.55, 2, 3.5, 3.6, 5, 7.8, 30]) {
    let [least, service] = [1 / (0.5 + 0.25 * Math.sin(age)), 0];
    for (let b = age + step; b < age + 20; b += step) {
      service += (step / 6) * (survival(b - step) + 4 * survival(b - step / 2) + survival(b));
      least = Math.min(least, service / (survival(age) - survival(b)));
    }
    expectClose(rank(age), least, 1e-8, `${age}`);
  }
});

it('says how far FB is from the optimum', () => {
  const optimum = (sizes: string) => reportOf([`X ~ ${sizes}`, 'load = 0.8']).comparison!.optimum.text;
  expect(optimum('Weibull(0.5, 1)')).toBe('No policy without sizes can do better.');
  expect(optimum('Pareto(1, 2.5)')).toMatch(/^Gittins is .* faster than FCFS/);
});

it.each(['Discrete([1, 2, 4], [0.5, 0.3, 0.2])', 'Pareto(1, 2.5)'])('ranks a job smaller than any of %s', (sizes) => {
  const sheet = [`X ~ ${sizes}`, 'load = 0.8'];
  for (const [rank, policy] of Object.entries({ size: 'PSJF', 'size - age': 'SRPT', 'age + 0 * size': 'FB' }))
    expectClose(valueOf(sheet, `E[T(Rank(${rank}), 0.5)]`), valueOf(sheet, `E[T(${policy}, 0.5)]`), 1e-6, rank);
});

it('has an infinite competitive ratio only if the smallest jobs wait', () => {
  const ratio = (sizes: string, policy: string) =>
    valueOf([`X ~ ${sizes}`, 'load = 0.5'], `competitiveRatio(${policy})`);
  expect(ratio('Uniform(0, 1)', 'Gittins')).toBe(Infinity);
  expectClose(ratio('Weibull(0.5, 1)', 'Gittins'), ratio('Weibull(0.5, 1)', 'FB'), 1e-6);
  expectClose(ratio('Weibull(0.5, 1)', 'Rank(size)'), ratio('Weibull(0.5, 1)', 'PSJF'), 1e-6);
});

describe('a job that ends on a step of its rank does not take it', () => {
  it.each([
    // With k stages, (E[W(FCFS)] + E[X]) / (1 − ρ(k − 1)/k).
    ['Discrete([0.5, 1.5], [0.5, 0.5])', 'floor(2 * age / size)', 1.625 / 0.75],
    ['Exponential(1)', 'floor(4 * age / size)', 3.2],
    ['Deterministic(2)', 'size + floor(age)', 4],
    ['Deterministic(0.2)', 'size + floor(age / 0.1)', 0.4],
  ])('%s, %s', (sizes, rank, expected) =>
    expectClose(valueOf([`X ~ ${sizes}`, 'load = 0.5'], `E[T(Rank(${rank}))]`), expected, 1e-7),
  );

  it.each(['floor(age)', 'round(2 * age)', 'ceil(age)', 'age >= 2'])('whether or not %s mentions the size', (rank) => {
    const mean = (of) => valueOf(['X ~ Discrete([1, 2, 3.25], [0.5, 0.3, 0.2])', 'load = 0.8'], `E[T(Rank(${of}))]`);
    expectClose(mean(`size > 0 ? (${rank}) : 0`), mean(rank), 1e-7);
  });
});

describe('a rank that names sizes', () => {
  const packets = ['X ~ Discrete([64, 576, 1500], [0.5, 0.1, 0.4])', 'load = 0.8'];

  it.each([
    ['size == 64 ? 1 : size == 576 ? 2 : 3', 'size'],
    ['size == 1500 ? 2 : size == 576 ? 1 : 0', 'size'],
    ['size == 64 or size == 576 ? 0 : 1', 'size < 1000 ? 0 : 1'],
    ['size == 64 ? 3 : size == 576 ? 2 : 1', '-size'],
  ])('%s is %s', (rank, same) =>
    expectClose(
      valueOf(packets, `E[T(Rank(${rank}))]`),
      valueOf(packets, same === 'size' ? 'E[T(PSJF)]' : `E[T(Rank(${same}))]`),
      1e-7,
    ),
  );

  it.each([
    ['Discrete([1, 2, 3], [0.3, 0.4, 0.3])', 'size == 2 ? 0 : 1'],
    ['Discrete([1, 2, 3], [0.3, 0.4, 0.3])', 'size - age == 1 ? 0 : 1'],
    ['Mixture([0.5, 0.5], [Exponential(1), 2])', 'size == 2 ? 0 : 1'],
    ['Exponential(1)', 'size > 1 and size < 1.01 ? 0 : 1'],
    ['Discrete([0, 1], [0.5, 0.5])', 'size > 0 ? 1 : 0'],
    ['Pareto(1, 1.5)', 'cdf(X, size)'],
    ['Exponential(mean = 1000)', 'exp(size)'],
    ['Exponential(mean = 1000)', '-exp(-size)'],
  ])('is refused where the formula does not hold: %s, %s', (sizes, rank) =>
    expect(() => valueOf([`X ~ ${sizes}`, 'load = 0.8'], `E[T(Rank(${rank}))]`)).toThrow(
      /must (only rise|not jump)|levels off|single ages/,
    ),
  );
});

describe('a rank whose steps never end', () => {
  const DOUBLING = 'Rank(floor(log2(1 + age)))';

  // Summed over 400 levels with mpmath, by the formula of Kleinrock and Muntz (1972).
  it.each([
    [1.5, 6.17441806],
    [1.9, 5.0843407],
  ])('has a finite mean for Pareto(1, %d)', (index, mean) =>
    expectClose(valueOf([`X ~ Pareto(1, ${index})`, 'load = 0.6'], `E[T(${DOUBLING})]`), mean, 1e-7),
  );

  it('has the variance of sizes that are cut off far out', () => {
    const [whole, cut] = ['Pareto(1, 2.5)', 'BoundedPareto(1, 1e25, 2.5)'].map((sizes) =>
      valueOf([`X ~ ${sizes}`, 'load = 0.6'], `Var[T(${DOUBLING})]`),
    );
    expectClose(whole, cut, 1e-6);
  });

  it('is not taken to stay below the rank of another class', () => {
    const sheet = [
      'a = Class(Pareto(1, 1.5), rate = 0.1)',
      'b = Class(Exponential(1), rate = 0.3)',
      'X ~ Classes(a, b)',
    ];
    for (const rank of ['floor(log2(1 + age))', 'log2(1 + age)', 'log(size)'])
      expect(() => valueOf(sheet, `E[T(Rank(class == a ? ${rank} : age)) | b]`)).toThrow(/rises so slowly/);
  });

  it('keeps the third moments of far stretches', () => {
    const query = 'Var[T(Rank(mod(floor(log2(1 + age)), 2)), 0.5)]';
    const [whole, cut] = ['Pareto(1, 5)', 'BoundedPareto(1, 1e5, 5)'].map((sizes) =>
      valueOf([`X ~ ${sizes}`, 'load = 0.5'], query),
    );
    expectClose(whole, cut, 1e-7);
  });

  it('is infinite if they come back down, and refused if they widen without end', () => {
    const sheet = ['X ~ Pareto(1, 1.2)', 'load = 0.6'];
    expect(valueOf(sheet, 'E[T(Rank(mod(floor(log2(1 + age)), 2)))]')).toBe(Infinity);
    expect(() => valueOf(sheet, 'E[T(Rank(floor(log(log(3 + age)))))]')).toThrow(/still steps/);
  });
});

it('gives no ∞ for the longest wait of a job that goes first', () => {
  const sheet = ['X ~ Uniform(1, 2)', 'load = 0.6'];
  expect(valueOf(sheet, 'quantile(T(PSJF, 1), 1)')).toBe(1);
  expect(valueOf(sheet, 'quantile(T(FB, 0), 1)')).toBe(0);
  expect(valueOf(sheet, 'quantile(T(FB, 0.5), 1)')).toBe(Infinity);
  expect(() => valueOf(sheet, 'quantile(T(SRPT, 1), 1)')).toThrow(/largest value/);
});

describe('a rank that leaves a power of each size ahead', () => {
  const sheet = ['X ~ Pareto(1, 1.5)', 'load = 0.7'];

  // The wait holds E[min(X, r·Xᵖ)²], which mpmath gives in closed form. It is infinite from 2p = 1.5.
  it('counts the largest jobs', () => {
    expectClose(valueOf(sheet, 'E[T(Rank((size - age) / size^0.745), 5)]'), 110.823, 5e-6);
    expect(valueOf(sheet, 'E[T(Rank((size - age) / size^0.75), 5)]')).toBe(Infinity);
  });

  it('is refused for predictions', () =>
    expect(() =>
      valueOf([...sheet, 'noise ~ Deterministic(1)'], 'E[T(Rank(prediction * (prediction - age)), 5)]'),
    ).toThrow(/linear in the prediction/));
});

it.each([
  ['mod(age, 3) == 0 ? prediction : 0', /single ages/],
  ['age == 0 or age == size / 3 ? size : 0', /single ages/],
  ['abs(age - 5) < 0.01 ? 100 : prediction - age', /never rise/],
])('does not pass over a brief rise in %s', (rank, message) =>
  expect(() =>
    valueOf(['X ~ Discrete([1, 10], [0.9, 0.1])', 'load = 0.8', 'noise ~ Deterministic(1)'], `E[T(Rank(${rank}))]`),
  ).toThrow(message),
);

describe('the slowdown of the smallest jobs', () => {
  const MM1 = ['X ~ Exponential(1)', 'load = 0.7'];

  it('is infinite if an old job comes back to the rank of a new one', () =>
    expect(valueOf(MM1, 'E[S(Rank(age < 1 ? age : 0))]')).toBe(Infinity));

  // By mpmath, from the formula of a rank.
  it('counts where it converges slowly', () =>
    expectClose(valueOf(['X ~ Lomax(1, 2.1)', 'load = 0.7'], 'E[S(Rank(min(age, 1 / age)))]'), 139.127886, 1e-7));

  it('is finite for a typed rank of the prediction', () =>
    expectSame([...MM1, 'noise ~ Uniform(1, 2)'], 'E[S(SPRPT)]', 'E[S(Rank(prediction - age))]'));

  it('has a finite variance if the rank starts afresh', () =>
    expectClose(
      valueOf([...MM1, 'p = Rank(age < 1 ? age : age - 1)'], 'Var[S(p)]'),
      valueOf(
        [...MM1, 'p = Rank(age < 1 ? age : age - 1)'],
        'integral(E[S(p, t)^2] * exp(-t), t, 1e-8, 30) - E[S(p)]^2',
      ),
      1e-5,
    ));
});

it('takes a root of the remaining size', () =>
  expectSame(
    ['X ~ Exponential(1)', 'load = 0.7'],
    'E[T(Rank(size^5 * (size - age)^0.2))]',
    'E[T(Rank(size^25 * (size - age)))]',
  ));

it('is infinite if even a rare prediction puts a job behind an infinite variance', () =>
  expect(
    valueOf(
      ['X ~ Pareto(1, 1.5)', 'load = 0.8', 'noise ~ Lognormal(0, 0.1)'],
      'E[T(Rank(prediction <= 10 ? 1 : 2), 2)]',
    ),
  ).toBe(Infinity));

it('follows a plain rank as far as a heavy tail is tabulated', () =>
  expectSame(['X ~ Weibull(0.4, 1)', 'load = 0.9'], 'Var[T(Rank(min(age, 2)))]', 'Var[T(Levels([2], [FB, FCFS]))]'));

it.each([
  ['Hyperexponential([0.9, 0.1], [2, 0.2])', '1 / hazard(X, age)', 'E[T(#, 40)]'],
  ['Lomax(1, 1.5)', 'cdf(Exponential(1), age)', 'E[T(#)]'],
])('takes a rank that creeps up to a limit for FB: %s, %s', (sizes, rank, query) =>
  expectSame([`X ~ ${sizes}`, 'load = 0.8'], query.replace('#', 'FB'), query.replace('#', `Rank(${rank})`)),
);

it('tests the direction of a rank at a size that no job has', () =>
  expect(() => valueOf(['X ~ Uniform(1, 3)', 'load = 0.7'], 'E[T(Rank(size < 4 ? size : age), 5)]')).toThrow(
    /only rise/,
  ));

describe('a rank at an extreme scale', () => {
  it.each(['age < 44 ? age : 0', 'age < 100 ? age : 0', 'max(age, 1e-14)'])('keeps tiny jobs waiting: %s', (rank) =>
    expect(valueOf(['X ~ Exponential(1)', 'load = 0.6'], `E[S(Rank(${rank}))]`)).toBe(Infinity),
  );

  it('has its earliest piece', () =>
    expectSame(['X ~ Uniform(0, 4)', 'load = 0.7'], 'E[T(FCFS)]', 'E[T(Rank(age < 1e-12 ? 9 : age))]'));

  it('is refused if a constant swamps it', () =>
    expect(() => valueOf(['X ~ Uniform(0, 4)', 'load = 0.7'], 'E[T(Rank(1e14 + age))]')).toThrow(/last digits/));

  it('is followed to the last atom of a Geometric', () =>
    expectSame(['X ~ Geometric(0.2)', 'load = 0.7'], 'Var[T(FB)]', 'Var[T(Rank(age))]'));
});

// The hazard of a Lomax falls, so a job that has started is never passed.
it('takes a falling rank that calls a distribution with a power tail', () =>
  expectSame(['X ~ Lomax(1, 2.2)', 'load = 0.7'], 'E[T(FCFS)]', 'E[T(Rank(hazard(X, age)))]'));

// By SciPy, from the formula of a rank.
it.each([
  ['Beta(0.9, 1)', 'Gittins', 6.5083146],
  ['Exponential(1)', 'Rank(age * exp(-2 * age))', 2.38595],
  ['Lomax(1, 2.5)', 'Rank(age / (1 + age^2))', 4.47203],
])('has a finite slowdown if the rank starts from 0: %s, %s', (sizes, policy, expected) =>
  expectClose(valueOf([`X ~ ${sizes}`, 'load = 0.5'], `E[S(${policy})]`), expected, 3e-6),
);

it('refuses dips that are lost in the rounding of huge ages', () =>
  expect(() => valueOf(['X ~ Pareto(1, 1.5)', 'load = 0.5'], 'E[T(Rank(age / 2^floor(log2(1 + age))), 1.1)]')).toThrow(
    /dips/,
  ));

describe('a rank in another form', () => {
  const MM1 = ['X ~ Exponential(1)', 'load = 0.8'];

  it.each([
    ['3 age == 1', 1 / 3],
    ['age^2 == 2', Math.SQRT2],
    ['exp(age) == 2', Math.LN2],
    ['log(age) == 1', Math.E],
    ['cdf(X, age) == 0.5', Math.LN2],
    ['survival(X, age) == 0.1', Math.LN10],
  ])('has its checkpoint at %s', (test, age) =>
    // Up to the checkpoint the job waits for all work found, and for later jobs as far as that age.
    expectClose(
      valueOf(MM1, `E[T(Rank(${test} ? 1 : 0), 3)]`),
      (4 + age) / (0.2 + 0.8 * Math.exp(-age)) + 3 - age,
      1e-7,
    ),
  );

  it('keeps its smallest levels apart', () =>
    expectSame(MM1, 'E[T(Rank(-abs(age - 1)), 2)]', 'E[T(Rank(exp(-100 (age - 1)^2)), 2)]'));

  it('is refused if both ends round to one level', () =>
    expect(() => valueOf(MM1, 'E[T(Rank(1 - exp(-100 (age - 1)^2)), 2)]')).toThrow(/levels off/));
});
