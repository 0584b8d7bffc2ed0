/** Known numbers, written in every style: each reader must give them back, or refuse for a reason that is true. */

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../core/support';
import { ENCODINGS, read, samplesIn } from './support';

const RUNS = { seed: 7, numRuns: 500 };

const styles = fc
  .record({
    separator: fc.constantFrom(',', ', ', ';', '\t', '|', ' ', '   '),
    marks: fc.constantFrom(['.', ''], [',', ''], ['.', ','], [',', '.'], [',', '\u00a0'], ['.', "'"]),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encode: fc.constantFrom(...Object.values(ENCODINGS)),
    above: fc.constantFrom([], ['Messung vom Montag', ''], ['# made by a tool, version 2'], ['Trace', '', '% note']),
    between: fc.constantFrom([], [''], ['# a "remark']),
    hasHeader: fc.boolean(),
    quotesAll: fc.boolean(),
  })
  // Between commas, 1.000 is 1 by rule.
  .filter(({ separator, marks }) => !(separator[0] === ',' && marks[1] === '.'));
type Style = typeof styles extends fc.Arbitrary<infer Value> ? Value : never;

const size = fc
  .tuple(fc.integer({ min: 1, max: 9999 }), fc.integer({ min: -4, max: 3 }))
  .map((parts) => Number(parts.join('e')));

function write(header: string[], rows: (string | number)[][], style: Style) {
  const { separator, marks, lineEnd, encode, above, between, hasHeader, quotesAll } = style;
  const spell = (cell: string | number) => {
    if (typeof cell === 'string') return cell;
    const [whole, ...fraction] = String(cell).split('.');
    return [whole.replace(/\B(?=(\d{3})+$)/g, marks[1]), ...fraction].join(marks[0]);
  };
  const quote = (cell: string) => (quotesAll || cell.includes(separator[0]) ? `"${cell}"` : cell);
  const [first, ...others] = rows.map((row) => row.map(spell).map(quote).join(separator));
  const top = hasHeader ? [header.map(quote).join(separator)] : [];
  return encode([...above, ...top, first, ...between, ...others, ''].join(lineEnd));
}

const shapes = fc.constantFrom<[string[], string]>(
  [['size'], ''],
  [['job', 'size'], ''],
  [['size', 'job'], ''],
  [['job', 'size', 'start'], ', 2'],
);

function samplesFile(cells: (string | number)[], header: string[], style: Style) {
  const rows = cells.map((cell, i) => header.map((name) => ({ size: cell, job: `Jöb_${i}`, start: 10 * i })[name]!));
  return write(header, rows, style);
}

it('reads samples in any style', () => {
  let refused = 0;
  fc.assert(
    fc.property(fc.array(size, { minLength: 2, maxLength: 9 }), shapes, styles, (sizes, [header, more], style) => {
      const got = samplesIn(samplesFile(sizes, header, style), sizes.length, more);
      if (typeof got !== 'string') return void expect(got).toEqual(sizes.toSorted((a, b) => a - b));
      refused++;
      expect(got).toMatch(/can be read in two ways|columns of numbers/);
    }),
    RUNS,
  );
  expect(refused).toBeLessThan(0.15 * RUNS.numRuns);
});

it('never passes over a bad cell', () => {
  const bad = fc.constantFrom('NA', 'nan', '#DIV/0!', '-3', '12ms', '1.2.3', '1e', 'null', '?');
  fc.assert(
    fc.property(
      fc.array(size, { minLength: 3, maxLength: 9 }),
      fc.nat(),
      bad,
      shapes,
      styles,
      (sizes, at, cell, [header, more], style) => {
        const cells = (sizes as (string | number)[]).toSpliced(at % (sizes.length + 1), 0, cell);
        expect(read(`Samples("f"${more})`, samplesFile(cells, header, style)).error).toMatch(
          /^f, line \d|columns of numbers/,
        );
      },
    ),
    RUNS,
  );
});

it('reads CDF tables in any style', () => {
  const points = fc.array(fc.tuple(size, fc.integer({ min: 0, max: 1000 })), { minLength: 2, maxLength: 7 });
  let refused = 0;
  fc.assert(
    fc.property(
      points,
      styles,
      fc.constantFrom(10, 1000),
      fc.boolean(),
      fc.boolean(),
      (pairs, style, scale, isNs2, statesMean) => {
        const [sizes, levels] = [0, 1].map((i) => pairs.map((pair) => pair[i]).sort((a, b) => a - b));
        levels[levels.length - 1] = 1000;
        // The area above the CDF, by trapezia.
        const mean = sizes.reduce((sum, x, i) => sum + (x - sizes[i - 1]) * (1 - (levels[i] + levels[i - 1]) / 2000));
        const rows = sizes.map((x, i) => [x, ...(isNs2 ? [1] : []), levels[i] / scale]);
        const header = ['size', ...(isNs2 ? ['n'] : []), 'cdf'];
        const file = write(header, statesMean ? [[Number(mean.toPrecision(6))], ...rows] : rows, style);
        const { sizes: got, error, warnings } = read('CdfTable("f")', file);
        if (got) {
          expectClose(got.mean.value, mean, 1e-12);
          return void expect(warnings.join()).not.toMatch(/states a mean/);
        }
        refused++;
        expect(error).toMatch(/can be read in two ways/);
      },
    ),
    RUNS,
  );
  expect(refused).toBeLessThan(0.1 * RUNS.numRuns);
});

it('answers any jumble with a distribution or a message of its own', () => {
  const piece = fc.constantFrom(...'0 1 25 100 . , ; " # % - e a NA'.split(' '), ' ', '\t', '\n', '\n', '\r', '\0');
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 40, size: 'max' }),
      fc.constantFrom('Samples("f")', 'Samples("f", 2)', 'Samples("f", "a")', 'CdfTable("f")'),
      (pieces, call) => {
        const { sizes, error } = read(call, pieces.join(''));
        expect(error ?? sizes!.reading).not.toMatch(/fault of its own|undefined|NaN/);
      },
    ),
    { ...RUNS, numRuns: 2000 },
  );
});
