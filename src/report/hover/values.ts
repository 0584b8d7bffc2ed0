/** The value of an expression; or, where x is free, its values across the job sizes. */

import { EPSILON, within } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { estimate } from '../../sheet/builtins/readers';
import { FreeSize } from '../../sheet/evaluate';
import { queueOf } from '../../sheet/queue-setup';
import { sample } from '../../sheet/search/ranges';
import { attempt, type Sheet } from '../../sheet/sheet';
import { type Expression, SheetError } from '../../sheet/syntax';
import { numeric } from '../../sheet/values';
import { figureOf, NO_VALUE } from '../figures';
import { plotExpressions } from '../plots/expressions';
import type { Figure } from '../types';
import type { Block } from './types';

const PERCENTILES = [10, 50, 90, 99, 99.9];
/** A plot is an extra, and never worth a wait. */
const PLOT_SECONDS = 0.25;

export function sentence(text: string | undefined): Block[] {
  return text ? [{ kind: 'text', text }] : [];
}

export function headed(title: string, figure: Figure | undefined, ...between: Block[]): Block[] {
  const value = figure?.text === NO_VALUE ? undefined : figure?.text;
  return [{ kind: 'heading', text: title, ...(value && { value }) }, ...between, ...sentence(figure?.note)];
}

/** Nothing if x is free. */
export function valueOf(expression: Expression, { environment }: Sheet): Figure | undefined {
  const outcome = attempt(expression.span, () => estimate(expression, environment));
  if ('value' in outcome) return figureOf(outcome.value);
  return outcome.error instanceof FreeSize ? undefined : { text: NO_VALUE, note: outcome.error.message };
}

export function atPercentiles(expression: Expression, { environment }: Sheet): Block[] {
  const outcome = attempt(expression.span, () => {
    const { sizes } = queueOf(environment);
    const points = PERCENTILES.map((percentile) => ({ percentile, size: sizes.quantile(percentile / 100) })).filter(
      ({ size }, i, all) => size !== all[i - 1]?.size,
    );
    const values = points.map(({ size }) => {
      const scope = environment.scope.with(new Map([['x', numeric(within(size, EPSILON))]]));
      return sample([expression], environment.withScope(scope));
    });
    if (values.every((value) => value instanceof SheetError)) throw values[0];
    return [
      ['Size percentile', ...points.map(({ percentile }) => `${percentile}%`)],
      ['x', ...points.map(({ size }) => brief(size, 4))],
      ['Value', ...values.map((value) => (value instanceof SheetError ? NO_VALUE : figureOf(value[0], 4).text))],
    ];
  });
  return 'value' in outcome ? [{ kind: 'table', rows: outcome.value }] : sentence(outcome.error.message);
}

/** The curves against a free x, if there is one and they are quick to draw. */
export function plotOverSizes(curves: Expression[], labels: string[], sheet: Sheet): Block[] {
  const draw = (): Block[] => {
    if (!(sample(curves, sheet.environment) instanceof FreeSize)) return [];
    const plot = plotExpressions({ id: 'hover', title: '', curves, labels, sweeps: [] }, sheet.environment);
    return plot.series.length > 0 ? [{ kind: 'plot', plot }] : [];
  };
  const outcome = attempt(curves[0].span, draw, PLOT_SECONDS);
  return 'value' in outcome ? outcome.value : [];
}
