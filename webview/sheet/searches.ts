/** Puts what the searches have found in place of a report's pending results. */
import type { LineSearch, Searches } from '../../src/protocol/searches';
import { annotate, type Evaluation, type ShownResult } from './annotations';

/** Until its answer comes, a line keeps the one that it had in `shown`, marked as outdated. */
export function withSearches(report: Evaluation, searches: Searches, shown: Evaluation): Evaluation {
  const news = new Map(searches.text === report.text ? searches.lines.map((search) => [search.line, search]) : []);
  const earlier = annotate(report.text, shown);
  const problems = [...report.problems];

  const results = report.results.flatMap((result): ShownResult | [] => {
    if (!result.pending) return result;
    const { line } = result;
    const search: LineSearch = news.get(line) ?? { state: 'running', line, share: 0 };
    if (search.state === 'done') {
      const isKnown = (message: string): boolean =>
        problems.some((old) => old.line === line && old.message === message);
      problems.push(...search.problems.filter(({ message }) => !isKnown(message)));
      return search.result ? { ...search.result, search: { state: 'done' } } : [];
    }
    const last = earlier[line - 1]?.result;
    return search.state === 'running' && last?.search && last.search.state !== 'stopped'
      ? { ...last, line, search }
      : { line, text: '', search };
  });
  return { text: report.text, results, problems };
}
