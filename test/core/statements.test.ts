/** `minimize`, `maximize`, `table`, lists as ranges, and claims joined by `and`. */

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import grammar from '../../media/language/queue.tmLanguage.json';
import { exportSheet } from '../../src/cli/export';
import { answerLines } from '../../src/sheet/answers/lines';
import { searches } from '../../src/sheet/answers/searches';
import { KEYWORD_SPELLINGS } from '../../src/sheet/keywords';
import { Sheet } from '../../src/sheet/sheet';
import { runTask } from '../../src/tasks';
import { syntaxMarks } from '../../webview/sheet/highlight';

const MM1 = ['X ~ Exponential(1)', 'load = 0.5'];

/** The answer to the last line, and the message of its error. */
function last(...lines: string[]) {
  const text = lines.join('\n');
  const done = [...searches({ text, lines: [lines.length] })].find((update) => update.type === 'done');
  const fault = new Sheet(text).errors[0] ?? done?.problems.find(({ severity }) => severity === 'error');
  return { ...done?.result, fault: fault?.message };
}

const cellsOf = (...lines: string[]) =>
  last(...lines).table!.rows.map((row) => row.map(({ value, text }) => value ?? text));

describe('an optimum', () => {
  it('is found at the mode of a wide lognormal, exp(−σ²)', () => {
    const { value } = last('X ~ Lognormal(0, 4)', 'maximize pdf(X, t) for t in 0..10');
    expect(value).toBeCloseTo(Math.exp(8) / (4 * Math.sqrt(2 * Math.PI)), 5);
  });

  it('is found among very many atoms', () => {
    const { value, witness } = last('X ~ Geometric(0.001)', 'maximize (x - 234.5) * P(X >= x)');
    expect(witness).toEqual({ x: 1234 });
    expect(value).toBeCloseTo(999.5 * 0.999 ** 1233, 7);
  });

  it('is found in a narrow window of stable queues', () => {
    const routed = 'f(p) = p * E[T(PS, rate = 2.97 p)] + (1 - p) * E[T(PS, rate = 2.97 (1 - p), X = Exp(2))]';
    // By the square-root rule.
    expect(last(...MM1, routed, 'minimize f(p) for p in 0..1').value).toBeCloseTo(
      ((1 + Math.SQRT2) ** 2 / 0.03 - 2) / 2.97,
      6,
    );
    expect(last(...MM1, routed, 'check f(p) > 100 for p in 0..1').verdict).toBe('fails');
  });

  it('may lie at a lone point, where two atoms coincide', () => {
    const sheet = ['b = 2', 'X ~ Discrete([1, b], [0.9, 0.1])', 'rate = 0.3'];
    expect(last(...sheet, 'minimize E[T(PSJF)] for b in 0.95..1.3').value).toBeCloseTo(1 + 0.3 / 1.4, 9);
  });

  it.each([
    ['maximize load * (1 - load) for load in 0.1..0.9', 0.25, { load: 0.5 }],
    ['minimize E[T(FCFS)] + 4 / load for load in 0..1', 9, { load: 2 / 3 }],
    ['minimise abs(t - pi) + 1e9 for t in 0..10', 1e9, { t: Math.PI }],
    ['minimize 1e-30 * (t - 3)^2 + 1e-30 for t in 1..1e9', 1e-30, { t: 3 }],
    ['minimize (a - 1)^2 + 100 * (b - a^2)^2 + 2 for a in -2..2, b in -1..3', 2, { a: 1, b: 1 }],
    ['minimize max(a + b, 3 - a, 3 - b) for a in 0..5, b in 0..5', 2, { a: 1, b: 1 }],
    ['maximize sin(t) / t for t in 5..100', 0.12837455352589913, { t: 7.725251836937707 }],
    ['maximize y * sin(y) for y in 0..1000', 994.314577719923, { y: 994.3150806 }],
    ['minimize y / 1e-14 + 1e-14 / y for y in 0..1', 2, {}],
    ['minimize (E[T(FCFS)] - 3)^2 + 1e-9 for load in 0..1', 1e-9, { load: 2 / 3 }],
    [
      'maximize P(Poisson(m) == 2) + P(Poisson(m) == 3) for m in 0.1..10',
      Math.exp(-Math.sqrt(6)) * (3 + Math.sqrt(6)),
      { m: Math.sqrt(6) },
    ],
    ['maximize x * exp(-x)', Math.exp(-1), { x: 1 }],
    ['minimize sqrt(t) for t in 0..4', 0, { t: 0 }],
    ['minimize servers + E[N(FCFS, rate = 1)] for servers in 2..6', 10 / 3, { servers: 2 }],
    ['minimize (t - k)^2 + k for t in 0..5, k in [3, 1, 2]', 1, { t: 1, k: 1 }],
  ])('%s', (line, want, place) => {
    const { value, error, witness, note, fault } = last(...MM1, line);
    expect(Math.abs(Number(value) - want), fault ?? note).toBeLessThanOrEqual(error! + 1e-15 * want);
    expect(error).toBeLessThanOrEqual(1e-7 * want);
    for (const [name, at] of Object.entries(place)) expect(witness![name]).toBeCloseTo(at, 3);
  });

  it('of the levels of a Pareto queue is the Gittins mean', () => {
    const sheet = ['X ~ Pareto(1, 1.5)', 'load = 0.7'];
    const found = last(...sheet, 'minimize E[T(Levels([a], [FCFS, FB]))] for a in 0.5..50');
    expect(Number(found.value) / Number(last(...sheet, 'E[T(Gittins)]').value)).toBeCloseTo(1, 9);
  });

  it.each([
    'minimize 1 / (t - 1) for t in 0..2',
    'minimize log(abs(t - sqrt(2))) for t in 0..2',
    'maximize E[T(FB)] for load in 0.5..1',
    'maximize 1 / load for load in 0..0.5',
    'maximize E[T(FB, x)]',
    'minimize sqrt(t) for t in -1..1',
  ])('is not claimed for %s', (line) => {
    const { value, verdict, note } = last(...MM1, line);
    expect(typeof value, note).not.toBe('number');
    expect(verdict ?? 'undecided').toBe('undecided');
  });

  it('picks among policies, and writes its choice into the sheet', () => {
    const { text, witnessSheet } = last(...MM1, 'minimize E[T(p)] for p in [FB, SRPT, PSJF]');
    expect(text).toMatch(/at p = SRPT$/);
    expect(witnessSheet).toMatch(/\np = SRPT$/);
  });

  it('is found in a dip far from a shallower one, and at a least value of 0', () => {
    const dip =
      'minimize ((a - 1)^2 + (b - 1)^2) / 100 + 1 - exp(-((a - 7.3)^2 + (b - 6.1)^2) / 0.2) for a in 0..10, b in 0..10';
    expect(last(dip).value).toBeLessThan(0.657);
    expect(last('minimize (a - 1)^2 + (b - pi)^2 for a in 0..3, b in 0..4').value).toBeCloseTo(0, 12);
  });

  it('says when it is only approached', () => {
    expect(last('maximize y - floor(y) for y in 0.5..1.5').text).toMatch(/at y just below 1$/);
  });

  it('says when the place is not the only one', () => {
    expect(last('minimize max(t, 2) for t in 1..3').note).toMatch(/Other values of t/);
    expect(last(...MM1, 'minimize E[T(p)] for p in [FB, PS]').note).toMatch(/ties with/);
  });

  it('of a parabola is its vertex, at any scale', () => {
    const decade = fc.integer({ min: -12, max: 12 });
    fc.assert(
      fc.property(decade, decade, fc.integer({ min: 11, max: 989 }), (across, up, vertex) => {
        const { value, error } = last(
          `maximize 1e${up} * (7 - (t / 1e${across} - ${vertex} / 99)^2) for t in 0..1e${across + 1}`,
        );
        expect(Math.abs(Number(value) - Number(`7e${up}`))).toBeLessThanOrEqual(error!);
        expect(error).toBeLessThan(Number(`1e${up - 9}`));
      }),
      { seed: 1, numRuns: 15 },
    );
  });
});

describe('a table', () => {
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));

  it('has a row for each value of a list', () => {
    expect(cellsOf(...MM1, 'table E[T(FCFS)], E[N(PS)] for load in [0.5, 0.8]')).toEqual([
      near(0.5, 2, 1),
      near(0.8, 5, 4),
    ]);
  });

  it.each([
    ['t in 0.1..0.5 step 0.1', [0.1, 0.2, 0.3, 0.4, 0.5]],
    ['t in 0.15..1', [0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
    ['t in 1..100', [1, 2, 5, 10, 20, 50, 100]],
    ['t in mine', [3, 1]],
  ])('runs over %s', (range, values) => {
    expect(cellsOf('mine = [3, 1]', `table t for ${range}`).map(([key]) => key)).toEqual(values);
  });

  it('sets one expression over two lists as a grid', () => {
    const line = 'table E[W(p)] for X in [Deterministic(1), Exponential(1)], p in [FCFS, PS]';
    expect(last(...MM1, line).table!.headings).toEqual(['X', 'FCFS', 'PS']);
    expect(cellsOf(...MM1, line)).toEqual([
      ['Deterministic(1)', ...near(0.5, 1)],
      ['Exponential(1)', ...near(1, 1)],
    ]);
  });

  it('keeps its other cells where one has no value, and fails where a column has none', () => {
    expect(cellsOf('table sqrt(t) for t in [-1, 4]')).toEqual([
      [-1, '–'],
      [4, 2],
    ]);
    expect(last(...MM1, 'table E[T(FBB)] for load in [0.5]').fault).toMatch(/FBB/);
    expect(last(...MM1, 'table E[T(FB)] for laod in [0.5]').fault).toMatch(/Nothing here depends on laod/);
  });

  it('is exported', () => {
    const sheet = [...MM1, 'table E[T(FCFS)] for load in [0.5, 1.5]  # Means, 50% & more'].join('\n');
    expect(exportSheet(sheet, { export: 'table', format: 'csv' }).text).toMatch(
      /^load,E\[T\(FCFS\)\],Notes\n0.5,2.00000,\n1.5,Inf,/,
    );
    expect(exportSheet(sheet, { export: 'table:3' }).text).toContain(String.raw`\caption{Means, 50\% \& more}`);
    expect(() => exportSheet(sheet, { export: 'table:2' })).toThrow(/Line 2 makes no table/);
  });
});

describe('a list as a range', () => {
  it('has entries that follow the other ranges', () => {
    const sheet = ['a = 3', 'X ~ Pareto(1, a)', 'load = 0.5'];
    // E[T] = 2 E[X] under PS.
    expect(cellsOf(...sheet, 'table E[T(PS)] for X in [Lomax(1, a), 2 X], a in [1.5, 3]')).toEqual([
      ['Lomax(1, a)', expect.closeTo(4, 9), expect.closeTo(1, 9)],
      ['2 * X', expect.closeTo(12, 9), expect.closeTo(6, 9)],
    ]);
    expect(last(...sheet, 'check E[D] < 1.5 and 1 < 2 for D in [Lomax(1, b)], b in 1.5..3').verdict).toBe('fails');
    expect(last(...sheet, 'maximize b for b in [a, 2 a], a in 1..5').value).toBe(10);
  });

  it('is tried at its values only', () => {
    expect(last('check t != 2 for t in [1, 3]').fault).toMatch(/!=/);
    expect(last('check (t - 2)^2 >= 1 for t in [1, 3]').verdict).toBe('holds');
    expect(last('check t * u < 5 for t in [1, 3], u in 0..2')).toMatchObject({ verdict: 'fails', witness: { t: 3 } });
    expect(last(...MM1, 'check E[T(SRPT)] <= E[T(p)] for p in [FB, PS, PSJF]').note).toMatch(
      /closest is with p = PSJF/,
    );
  });

  it('gives solve a row for each value, or the values that solve it', () => {
    const rows = cellsOf(...MM1, 'solve E[T(PS)] == goal for load in 0.1..0.99, goal in [2, 10]');
    expect(rows).toEqual([
      [2, expect.closeTo(0.5, 9)],
      [10, expect.closeTo(0.9, 9)],
    ]);
    expect(last('solve t^2 == 4 for t in [-2, 1, 2]').solutions).toEqual([-2, 2]);
  });

  it('gives plot a curve for each value, or its points', () => {
    const seriesOf = (line: string) => {
      const drawn = [...runTask('plot', { text: [...MM1, line].join('\n'), id: 'line:3' })].at(-1)!;
      return 'plot' in drawn ? drawn.plot.series : [];
    };
    const family = seriesOf('plot E[S(PS, x)] for load in [0.5, 0.9]');
    expect(family.map(({ label, points }) => [label, points[5][1]])).toEqual([
      ['load = 0.5', expect.closeTo(2)],
      ['load = 0.9', expect.closeTo(10)],
    ]);
    expect(seriesOf('plot t^2 for t in [3, 1]')).toMatchObject([
      {
        style: 'points',
        points: [
          [1, 1],
          [3, 9],
        ],
      },
    ]);
  });
});

it('a claim does not hold where rounding hides its failure far out', () => {
  expect(last('X ~ Pareto(1, 2.5)', 'load = 0.5', 'check 1 - cdf(X, x) <= 1000 * x^-3').verdict).not.toBe('holds');
});

it('claims joined by and hold only together', () => {
  expect(last(...MM1, 'check E[T(SRPT)] < E[T(FB)] and t < 4 for t in 0..3').verdict).toBe('holds');
  const failed = last(...MM1, 'check E[T(SRPT)] < E[T(FB)] and t < 2 for t in 0..3');
  expect(failed).toMatchObject({ verdict: 'fails', note: expect.stringMatching(/^It fails in t < 2\./) });
  expect(last('check 1 < 2 or 2 < 1').fault).toMatch(/no “or”/);
});

it('a sheet that defines a newer keyword keeps it as a name', () => {
  const lines = ['table - 1', 'table = 3', 'compare(t) = 2 t', 'compare(4)', 'step = 2', 'table step'];
  expect(answerLines(new Sheet(lines.join('\n'))).results.map(({ value }) => value)).toEqual([2, 8, 6]);
  expect(last('step = 2', 'check t <= 6 for t in 0..3 step').verdict).toBe('holds');
});

it.each(KEYWORD_SPELLINGS)('%s is coloured as a keyword', (word) => {
  expect(syntaxMarks(`${word} a`)[0].style).toBe('keyword');
  expect(new RegExp(/\((check\|[^)]*)\)/.exec(JSON.stringify(grammar))![1]).test(word)).toBe(true);
});

it('keeps a count whole in every claim of a line', () =>
  expect(last(...MM1, 'check P(N(PS) > n) <= 0.5^n and n <= n^2 for n in 0..10').verdict).toBe('holds'));

describe('a bound that falls faster than a heavy tail', () => {
  it.each([
    'check P(X > x) <= 3 exp(-x^0.2)',
    'check P(X > x) * exp(x^0.1) <= 3',
    'solve P(X > x) == 3 exp(-x^0.2)',
    'maximize P(X > x) * exp(x^0.2)',
  ])('is undecided: %s', (line) => expect(last('X ~ Lognormal(0, 1)', 'load = 0.5', line).text).toBe('undecided'));

  it('is told from one that falls more slowly', () =>
    expect(last('X ~ Weibull(0.5, 1)', 'load = 0.5', 'check P(X > x) <= exp(-x^0.4) * 3').verdict).toBe('holds'));
});

it('searches a Geometric beyond the atoms that can be held', () => {
  const sheet = ['X ~ Geometric(0.5)', 'load = 0.5'];
  expect(last(...sheet, 'check E[T(PS, x)] <= 5000').verdict).toBe('fails');
  expect(last(...sheet, 'solve E[T(PS, x)] == 5000').text).toMatch(/2500/);
});

it('goes to the bottom of a sharp dip', () => {
  expect(last(...MM1, 'check abs(E[T(PS)] - 3) > 1e-9 for load in 0.1..0.9').verdict).toBe('fails');
  expect(last(...MM1, 'solve abs(E[T(PS)] - 3) == 1e-7 for load in 0.1..0.9').text).toMatch(/0.66666/);
});

it('is undecided where the sides are still closing in at the largest size', () =>
  expect(last('X ~ Pareto(1, 1.001)', 'load = 0.5', 'check E[S(SRPT, x)] < 1.3').verdict).toBe('undecided'));

// The limit at load 1 is 29.99.
it('is undecided where heavy traffic would use up the margin', () =>
  expect(last('X ~ Pareto(1, 2.9)', 'load = 0.5', 'check E[S(SRPT)] <= 28 for load in 0..1').verdict).toBe(
    'undecided',
  ));
