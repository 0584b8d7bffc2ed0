import fc from 'fast-check';

const round = (value: number) => Number(value.toPrecision(4));
const steps = fc.noBias(fc.integer({ min: 0, max: 1000 }));

export const between = (low: number, high: number) => steps.map((step) => round(low + ((high - low) * step) / 1000));
export const logBetween = (low: number, high: number) =>
  steps.map((step) => round(low * (high / low) ** (step / 1000)));

const member = (make: (...values: number[]) => string, ...parameters: fc.Arbitrary<number>[]) =>
  fc.tuple(...parameters).map((values) => make(...values));
const scale = logBetween(1e-3, 1e4);

export const smoothSizes = fc.oneof(
  member((rate) => `Exponential(${rate})`, scale),
  member((shape, s) => `Weibull(${shape}, ${s})`, logBetween(0.3, 6), scale),
  member((shape, s) => `Gamma(${shape}, ${s})`, logBetween(0.2, 20), scale),
  member((mu, sigma) => `Lognormal(${mu}, ${sigma})`, between(-3, 3), between(0.2, 2.5)),
  member((min, alpha) => `Pareto(${min}, ${alpha})`, scale, between(1.1, 4)),
  member((s, alpha) => `Lomax(${s}, ${alpha})`, scale, between(1.1, 4)),
  member(
    (min, ratio, alpha) => `BoundedPareto(${min}, ${min} * ${ratio}, ${alpha})`,
    scale,
    logBetween(1.2, 1e6),
    between(0.5, 2.5),
  ),
  member((min, width) => `Uniform(${min}, ${min} + ${width})`, between(0, 3), logBetween(0.1, 10)),
  member((scv) => `Hyperexponential(mean = 1, scv = ${scv})`, logBetween(1.1, 100)),
  member((a, b) => `Beta(${a}, ${b})`, between(0.5, 4), between(1, 4)),
  member(
    (w, min) => `Mixture([${w}, 1 - ${w}], [Exponential(1), Uniform(${min}, ${min} + 1)])`,
    between(0.1, 0.95),
    logBetween(0.5, 50),
  ),
);

export const atomicSizes = fc.oneof(
  member((value) => `Deterministic(${value})`, scale),
  member((large, p) => `Discrete([1, ${large}], [${p}, 1 - ${p}])`, logBetween(1.5, 100), between(0.1, 0.95)),
  member(
    (a, b) => `Discrete([1, 1 + ${a}, 1 + ${a} + ${b}], [0.5, 0.3, 0.2])`,
    logBetween(0.1, 10),
    logBetween(0.1, 30),
  ),
  member((limit) => `min(Exponential(1), ${limit})`, logBetween(0.3, 5)),
  member(
    (w, at) => `Mixture([${w}, 1 - ${w}], [Deterministic(${at}), Exponential(1)])`,
    between(0.1, 0.9),
    logBetween(0.1, 5),
  ),
);

export const anySizes = fc.oneof({ arbitrary: smoothSizes, weight: 3 }, atomicSizes);
export const anyLoad = fc.oneof(between(0.05, 0.95), fc.constantFrom(0.001, 0.99, 0.9999));
