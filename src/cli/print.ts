/** A report as text for a terminal. */

import type { Comparison, Problem, Report } from '../report/types';

/** Control characters in a sheet must not reach the terminal. */
function plain(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

function table({ columns, rows }: Comparison): string[] {
  const cells = [
    ['Policy', ...columns.map(({ label }) => label)],
    ...rows.map((row) => [row.policy + (row.knowsSizes ? '*' : ''), ...columns.map(({ id }) => row.cells[id].text)]),
  ];
  const widths = cells[0].map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const lines = cells.map((row) =>
    row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '),
  );
  return [...lines, '* needs to know job sizes'];
}

export function printReport({ queue, guidance, comparison, results }: Report, text: string): string {
  const lines = text.split(/\r\n|\r|\n/);
  const sections = [
    queue ? [queue.reading, queue.traits.join(', '), queue.traffic] : guidance ? [guidance] : [],
    comparison ? [comparison.headline, '', ...table(comparison)] : [],
    results.map(
      ({ line, text, note }) => `${line}: ${lines[line - 1].trim()}  →  ${text}${note ? `\n   ${note}` : ''}`,
    ),
  ];
  return plain(sections.flatMap((section) => (section.length > 0 ? `${section.join('\n')}\n` : [])).join('\n'));
}

export function printProblems(problems: Problem[], file: string): string {
  return plain(
    problems
      .map(({ line, column, severity, message }) => `${file}:${line}:${column}: ${severity}: ${message}\n`)
      .join(''),
  );
}
