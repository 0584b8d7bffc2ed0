import { expect, test } from 'vitest';
import { fb } from '../../src/policies/fb';
import { srpt } from '../../src/policies/srpt';
import { checks, drawCheckPlot } from '../../src/report/checks';
import { shareBeyondBound, unfairness } from '../../src/report/findings/fairness';
import { expectClose, figureOf, queueOf, valueOf } from './support';

const findingsOf = (sizes: string, load = 0.9) => [...checks({ text: `X ~ ${sizes}\nload = ${load}` })][1].findings!;
const fact = (sizes: string, label: string) =>
  findingsOf(sizes)
    .flatMap(({ facts }) => facts)
    .find((candidate) => candidate.label.startsWith(label))!;

test.each([
  ['Weibull(0.5, 1)', 'Hazard', /falling/, undefined],
  ['Survival(exp(-sqrt(x)))', 'Hazard', /falling/, 'found numerically'],
  ['Pareto(1, 3)', 'Hazard', /not monotone/, undefined],
  ['Truncate(Lomax(1, 2), 0, 1e30)', 'Hazard', /not monotone/, 'found numerically'],
  ['Pareto(1, 3)', 'Mean residual', /not monotone/, undefined],
  ['Gamma(3, 1)', 'Density', /^log-concave/, undefined],
  ['Pareto(1, 3)', 'Tail', /regularly varying with index 3/, undefined],
  ['Survival((1 + x)^-2.5)', 'Tail', /index 2.5/, 'found numerically'],
  ['Gamma(3, 1)', 'Tail', /^light/, undefined],
  ['Pareto(1, 3)', 'FB strictly', /^yes/, undefined],
  ['BoundedPareto(1, 1e6, 1.5)', 'FB strictly', /^no.*bounded/, undefined],
  ['Lognormal(0, 2)', 'FB strictly', /^no/, undefined],
  ['Pareto(1, 1.5)', 'FB as load', /2\.25 /, 'found numerically'],
  ['Exponential(1)', 'Load in the largest', /5\.61%/, undefined],
  ['Deterministic(1)', 'Load in the largest', /^1%/, undefined],
])('%s: %s is %s', (sizes, label, text, basis) => {
  const found = fact(sizes, label);
  expect(found.text).toMatch(text);
  expect(found.basis).toBe(basis);
});

test('Pareto sizes can be worse under FB than under PS', () => {
  expectClose(valueOf(['X ~ Pareto(1, 3)', 'load = 0.8'], 'E[T(FB)] / E[T(PS)]'), 1.16, 0.005);
});

test('competitiveRatio matches closed forms', () => {
  const exponential = ['X ~ Exponential(1)', 'load = 0.9'];
  expectClose(valueOf(exponential, 'competitiveRatio(PS)'), 10, 1e-8);
  expect(valueOf(exponential, 'competitiveRatio(SRPT)')).toBe(1);
  expect(valueOf(exponential, 'competitiveRatio(FCFS)')).toBe(Infinity);
  expectClose(valueOf(exponential, 'competitiveRatio(FB, X = Deterministic(3))'), 10, 1e-12);
  expect(() => figureOf(['X ~ Exp(1)', 'load = 2'], 'competitiveRatio(FB)')).toThrow(/load below 1/);
});

test('the share that FB treats worse than PS matches the closed form for exponential sizes', () => {
  const load = 0.9;
  const slowdown = (x: number) => {
    const idle = 1 - load + load * Math.exp(-x);
    return ((1 - load) * x + load * (1 - Math.exp(-x))) / (x * idle ** 2);
  };
  const queue = queueOf('Exponential(1)', load);
  const { share, worst } = unfairness(queue, fb);
  expectClose(slowdown(-Math.log(share)), 10, 1e-9);
  expect(slowdown(worst!)).toBeGreaterThan(Math.max(slowdown(0.999 * worst!), slowdown(1.001 * worst!)));
  expectClose(shareBeyondBound(queue), 1 / 6, 1e-12);
});

test('atoms count whole, and SRPT is fair to all up to load 1/2', () => {
  expectClose(unfairness(queueOf('Discrete([0, 1, 6], [0.2, 0.6, 0.2])', 0.9), fb).share, 0.2, 1e-14);
  expect(unfairness(queueOf('Uniform(0, 1)', 0.5), srpt)).toEqual({ share: 0 });
});

test('findings that need a stable queue are left out in overload, and the others have their plots', () => {
  expect(findingsOf('Exp(1)', 1.5).map(({ id }) => id)).toEqual(['classes']);
  for (const id of findingsOf('Exp(1)').flatMap(({ plot }) => plot ?? []))
    expect(drawCheckPlot(id, queueOf('Exp(1)', 0.9))!.series).toHaveLength(3);
});
