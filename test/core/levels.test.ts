import { expect, test } from 'vitest';
import { expectClose, valueOf } from './support';

const INNER = ['FCFS', 'PS', 'FB'];
const pairs = INNER.flatMap((first) => INNER.map((second) => `${first}, ${second}`));

test.each(pairs)('exponential sizes give 1/(μ − λ) with %s', (pair) => {
  for (const last of INNER)
    expectClose(valueOf(['X ~ Exp(1)', 'load = 0.95'], `E[T(Levels([0.4, 3], [${pair}, ${last}]))]`), 20, 1e-8);
});

test.each(pairs)('exponential sizes pile up at λ − μ with %s', (pair) => {
  for (const age of [0.5, 3])
    expectClose(valueOf(['X ~ Exp(1)', 'load = 1.5'], `growthRate(Levels([${age}], [${pair}]))`), 0.5, 1e-8);
});

test.each(['Pareto(1, 1.5)', 'Discrete([1, 2, 5], [0.5, 0.3, 0.2])'])('levels of FB are FB for %s', (sizes) => {
  const sheet = [`X ~ ${sizes}`, 'load = 0.8'];
  for (const measure of ['T', 'S'])
    expectClose(
      valueOf(sheet, `E[${measure}(Levels([1, 2], [FB, FB, FB]))]`),
      valueOf(sheet, `E[${measure}(FB)]`),
      1e-10,
    );
});

test.each(INNER)('a job of exactly the threshold ends in the lower level, under %s', (policy) => {
  const sheet = ['X ~ Discrete([1, 2], [0.5, 0.5])', 'load = 0.8'];
  for (const query of ['E[T(π)]', 'E[S(π)]', 'E[T(π, 2)]']) {
    const under = (name: string) => valueOf(sheet, query.replace('π', name));
    expectClose(under(`Levels([2], [${policy}, PS])`), under(policy), 1e-11, query);
  }
});

test('PS in the last level conserves work', () => {
  // With one size, ∫₀¹ E[T(x)] dx = E[X²]/(2(1 − ρ)).
  const query = 'integral(E[T(Levels([0.25], [FCFS, PS]), t)], t, 0, 1)';
  expectClose(valueOf(['X ~ Deterministic(1)', 'load = 0.8'], query), 2.5, 1e-8);
});

test('an infinite variance is infinite only with FCFS last', () => {
  const sheet = ['X ~ Pareto(1, 1.5)', 'load = 0.8'];
  expect(valueOf(sheet, 'E[T(Levels([5], [PS, FCFS]))]')).toBe(Infinity);
  expect(valueOf(sheet, 'E[T(Levels([5], [PS, PS]))]')).toBeLessThan(valueOf(sheet, 'E[T(PS)]'));
});

test('in overload, the levels that keep up see the queue of capped sizes', () => {
  const sheet = ['X ~ Exp(1)', 'rate = 1.2', 'policy = Levels([0.5, 1], [PS, PS, PS])'];
  const capped = valueOf(['X ~ min(Exp(1), 1)', 'rate = 1.2'], 'E[T(Levels([0.5], [PS, PS]), 0.8)]');
  expectClose(valueOf(sheet, 'E[T(policy, 0.8)]'), capped, 1e-8);
  expect(valueOf(sheet, 'E[T(policy, 1.1)]')).toBe(Infinity);
  expect(valueOf(sheet, 'criticalSize(policy)')).toBe(1);
});

test.each([
  ['[2, 1], [PS, PS, PS]', /must rise/],
  ['[1], [PS]', /one entry more/],
  ['[1], [PS, SRPT]', /not SRPT/],
  ['[0], [PS, PS]', /positive/],
])('Levels(%s) is refused', (given, reason) => {
  expect(() => valueOf(['X ~ Exp(1)', 'load = 0.5'], `E[T(Levels(${given}))]`)).toThrow(reason);
});
