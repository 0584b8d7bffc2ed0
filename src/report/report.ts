import { Sheet } from '../sheet/sheet';
import { compare } from './comparison';
import { orReason } from './figures';
import { answerLines, blame } from './lines';
import { drawStandardPlot, plotsOffered } from './plots';
import { summarise } from './summary';
import type { Report, ReportRequest } from './types';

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
  const offered = queue ? plotsOffered(queue) : [];
  yield {
    results: [...lines.results, ...results].sort((a, b) => a.line - b.line),
    problems,
    queue: queue ? summarise(queue) : null,
    guidance: 'guidance' in found ? found.guidance : null,
    comparison: queue ? compare(queue) : null,
    plotChoices: offered.map(({ id, title }) => ({ id, title })),
  };
  if (plot === undefined || !queue) return;
  const drawn = orReason(() => drawStandardPlot(offered.find(({ id }) => id === plot) ?? offered[0], queue));
  yield { plot: 'reason' in drawn ? null : drawn };
}
