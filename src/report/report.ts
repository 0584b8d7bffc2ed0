import { Sheet } from '../sheet/sheet';
import { compare } from './comparison';
import { answerLines, blame } from './lines';
import { drawPlot, plotChoices } from './plots/choose';
import { summarise } from './summary';
import type { Report, ReportRequest, Tasks } from './types';

export function* report({ text, plot }: ReportRequest): Generator<Partial<Report>> {
  const sheet = new Sheet(text);
  const found = sheet.queue();
  const queue = 'queue' in found ? found.queue : undefined;
  const lines = answerLines(sheet);
  const { results, problems } = blame(
    sheet,
    [...sheet.errors, ...('errors' in found ? found.errors : [])],
    lines.failures,
  );
  const offered = plotChoices(sheet, queue);
  yield {
    results: [...lines.results, ...results].sort((a, b) => a.line - b.line),
    problems,
    queue: queue ? summarise(queue) : null,
    guidance: 'guidance' in found ? found.guidance : null,
    comparison: queue ? compare(queue, false) : null,
    plotChoices: offered,
  };
  if (plot !== undefined && offered.length > 0) {
    const drawn = drawPlot(sheet, queue, (offered.find(({ id }) => id === plot) ?? offered[0]).id);
    yield { plot: 'plot' in drawn ? drawn.plot : null };
  }
  if (queue?.isStable) yield { comparison: compare(queue) };
}

export function* plot({ text, id }: Tasks['plot']['input']): Generator<Tasks['plot']['output']> {
  const sheet = new Sheet(text);
  const found = sheet.queue();
  yield drawPlot(sheet, 'queue' in found ? found.queue : undefined, id);
}
