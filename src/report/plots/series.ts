/** From functions to drawable series. */

import { Refusal } from '../../numerics/estimate';
import type { Axis, Plot, Series } from '../types';

export interface Curve {
  label: string;
  colour: number;
  style?: Series['style'];
  at(x: number): number;
}

export interface PlotFrame extends Omit<Plot, 'series'> {
  xs: number[];
}

/** Evaluates the curves, and notes those that have nothing to show. */
export function drawCurves({ xs, ...frame }: PlotFrame, curves: Curve[]): Plot {
  const left = new Map<string, string[]>();
  const series = curves.flatMap(({ label, colour, style = 'line', at }): Series[] => {
    let reason = 'infinite';
    const points = xs.map((x): Series['points'][number] => {
      try {
        const y = at(x);
        return [x, isDrawable(y, frame.y) ? y : null];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        reason = 'no formula';
        return [x, null];
      }
    });
    if (points.some(([, y]) => y !== null)) return [{ label, colour, style, points }];
    left.set(reason, [...(left.get(reason) ?? []), label]);
    return [];
  });
  const notes = [frame.note, ...[...left].map(([reason, labels]) => `Not drawn: ${labels.join(', ')} (${reason}).`)];
  const note = notes.filter(Boolean).join(' ');
  return { ...frame, series, ...(note && { note }) };
}

function isDrawable(value: number, axis: Axis): boolean {
  return Number.isFinite(value) && (axis.scale !== 'log' || value > 0);
}
