/** Extreme parameters, scales and loads. Every outcome must be a value that meets the known identities, or a refusal. */

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, logBetween } from './arbitraries';
import { reportOf } from './support';

const RUNS = Number(process.env.SWEEP_RUNS ?? 150);

const text = (make: (...values: number[]) => string, ...parameters: fc.Arbitrary<number>[]) =>
  fc.tuple(...parameters).map((values) => make(...values));
const index = logBetween(1e-3, 200).map((margin) => Number((1 + margin).toPrecision(8)));

const shapes = fc.oneof(
  text((k) => `Weibull(${k}, 1)`, logBetween(0.05, 300)),
  text((k) => `Gamma(${k}, 1)`, logBetween(1e-3, 1e6)),
  text((s) => `Lognormal(0, ${s})`, logBetween(1e-3, 8)),
  text((a) => `Pareto(1, ${a})`, index),
  text((a) => `Lomax(1, ${a})`, index),
  text((r, a) => `BoundedPareto(1, 1 + ${r}, ${a})`, logBetween(1e-5, 1e20), logBetween(0.01, 50)),
  text((w) => `Uniform(1, 1 + ${w})`, logBetween(1e-7, 1e6)),
  text((a, b) => `Beta(${a}, ${b})`, logBetween(0.05, 1e3), logBetween(0.05, 1e3)),
  text((s) => `InverseGaussian(1, ${s})`, logBetween(1e-6, 1e6)),
  text((m) => `Normal(${m}, 1)`, fc.oneof(between(-10, 10), logBetween(10, 1e6))),
  text((c) => `Hyperexponential(mean = 1, scv = 1 + ${c})`, logBetween(1e-4, 1e8)),
  text((r, p) => `Coxian([1, ${r}, 2], [${p}, 0.5])`, logBetween(1e-5, 1e5), logBetween(1e-6, 1)),
  text((v, p) => `Discrete([1, ${v}], [1 - ${p}, ${p}])`, logBetween(1e-6, 1e9), logBetween(1e-9, 0.9)),
  text((p) => `Geometric(${p})`, logBetween(0.01, 0.999)),
  text((k) => `Survival(exp(-x^${k}))`, logBetween(0.15, 20)),
  text((a) => `Cdf(x^${a} / (1 + x^${a}))`, logBetween(1.05, 10)),
  text((a, k) => `Density(x^(${k} - 1) * (1 + x)^(-${k} - ${a}))`, logBetween(1.05, 10), logBetween(0.3, 5)),
  text((a, b) => `Hazard(${a} + ${b} / (1 + x))`, logBetween(1e-3, 10), logBetween(0.1, 10)),
);

const sizes = fc.oneof(
  { arbitrary: shapes, weight: 4 },
  fc
    .tuple(shapes, shapes, logBetween(1e-6, 0.5), logBetween(1e-3, 1e6))
    .map(([a, b, w, s]) => `Mixture([1 - ${w}, ${w}], [${a}, ${s} * ${b}])`),
  fc.tuple(shapes, logBetween(1e-3, 1e3)).map(([a, shift]) => `${a} + ${shift}`),
  fc.tuple(shapes, between(0.3, 0.999)).map(([a, p]) => `min(${a}, quantile(${a}, ${p}))`),
  fc.tuple(shapes, between(0.6, 0.999)).map(([a, p]) => `Truncate(${a}, 0, quantile(${a}, ${p}))`),
);

const loads = fc.oneof(
  logBetween(1e-6, 0.9).map(String),
  logBetween(1e-9, 0.1).map((idle) => `1 - ${idle}`),
  logBetween(1.001, 100).map(String),
);

it.each([
  ['Normal(10, 1e-30)', 'too narrow'],
  ['Normal(1e30, 2)', 'too narrow'],
  ['Beta(2, 1e-300)', 'too narrow'],
  ['Gamma(1e12, 2)', 'the limit is 1e8'],
  ['Beta(1e9, 1e9)', 'the limit is 1e8'],
])('refuses %s, which doubles cannot resolve', (given, reason) => {
  const { problems, comparison } = reportOf([`X ~ ${given}`, 'load = 0.9']);
  expect(comparison).toBeNull();
  expect(problems).toMatchObject([{ line: 1, message: expect.stringContaining(reason) }]);
});

it('gives sound values or a refusal', () => {
  const check = (shape: string, scale: number, load: string) => {
    const { problems, comparison, queue } = reportOf([`X ~ ${scale} * (${shape})`, `load = ${load}`], '');
    const errors = problems.filter(({ severity }) => severity === 'error');
    fc.pre(!errors.some(({ message }) => message.startsWith('The mean must be between')));
    expect(errors).toEqual([]);
    const cell = (policy: string, column: string) =>
      comparison!.rows.find((row) => row.policy === policy)!.cells[column];
    for (const { policy, cells } of comparison!.rows) {
      for (const { text, value, note } of Object.values(cells)) {
        expect(text, policy).not.toMatch(/NaN|undefined|^[-−]/);
        if (value === undefined) expect(note, policy).not.toMatch(/no value|fault/);
      }
    }
    const ordered = (column: string, ...policies: string[]) =>
      policies.slice(1).forEach((policy, i) => {
        const [low, high] = [cell(policies[i], column), cell(policy, column)];
        if (low.value === undefined || high.value === undefined) return;
        expect(Number(low.value) - (low.error ?? 0), `${column}: ${policies[i]} ≤ ${policy}`).toBeLessThanOrEqual(
          Number(high.value) + (high.error ?? 0),
        );
      });
    if (queue!.load > 1) return ordered('growth', 'SRPT', 'FB');
    for (const other of ['FB', 'PS', 'PSJF', 'SJF']) ordered('wait', 'SRPT', other);
    ordered('wait', 'SJF', 'FCFS');
    ordered('slowdown', 'SRPT', 'FB');
  };
  fc.assert(fc.property(sizes, logBetween(1e-9, 1e12), loads, check), {
    seed: Number(process.env.SWEEP_SEED ?? 1),
    numRuns: RUNS,
    endOnFailure: true,
  });
}, 600_000);
