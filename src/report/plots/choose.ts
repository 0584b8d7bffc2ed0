/** Finds a plot by its id, among the sheet's own lines, the standard plots and those of the checks. */

import type { Queue } from '../../policies/queue';
import { attempt, type Sheet } from '../../sheet/sheet';
import { drawCheckPlot } from '../checks';
import type { Plot, PlotChoice, Tasks } from '../types';
import { drawStandardPlot, plotsOffered } from '.';
import { type ExpressionPlot, plotExpressions } from './expressions';

const SECONDS = 30;

export function linePlotId(line: number): string {
  return `line:${line}`;
}

function linePlots(sheet: Sheet): ExpressionPlot[] {
  return sheet.statements.flatMap((statement) => {
    if (statement.kind !== 'plot') return [];
    const { span, curves, sweeps } = statement;
    const text = sheet.lines[span.line - 1];
    const comment = /#\s*(\S.*)/.exec(text.slice(span.endColumn - 1))?.[1];
    const title = comment ?? text.slice(curves[0].span.column - 1, span.endColumn - 1);
    return { id: linePlotId(span.line), title: title.length > 60 ? `${title.slice(0, 59)}…` : title, curves, sweeps };
  });
}

export function plotChoices(sheet: Sheet, queue: Queue | undefined): PlotChoice[] {
  return [...linePlots(sheet), ...(queue ? plotsOffered(queue) : [])].map(({ id, title }) => ({ id, title }));
}

export function drawPlot(sheet: Sheet, queue: Queue | undefined, id: string): Tasks['plot']['output'] {
  const draw = (): Plot | undefined => {
    const own = linePlots(sheet).find((plot) => plot.id === id);
    if (own) return plotExpressions(own, sheet.environment);
    const standard = queue && plotsOffered(queue).find((plot) => plot.id === id);
    return queue && (standard ? drawStandardPlot(standard, queue) : drawCheckPlot(id, queue));
  };
  const outcome = attempt({ line: 1, column: 1, endColumn: 1 }, draw, SECONDS);
  if ('error' in outcome) return { reason: outcome.error.message };
  return outcome.value ? { plot: outcome.value } : { reason: `This sheet has no plot called ${id}.` };
}
