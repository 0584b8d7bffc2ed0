/** A place in the palette gives a colour, defined for each theme in panel.css, and a dash pattern as a second cue. */
import type { Series } from '../../src/report/types';

// prettier-ignore
const DASHES = [
  [], [6, 3], [16, 3], [9, 3, 2, 3], [2, 2], [5, 2, 2, 2], [2, 5], [12, 3, 2, 3, 2, 3], [7, 7], [], [3, 2, 3, 6], [11, 5],
];

const BOUND_DASH = [4, 4];

export function paletteVariable(colour: number): string {
  return `--palette-${colour % DASHES.length}`;
}

export function paletteColour(colour: number): string {
  return `var(${paletteVariable(colour)})`;
}

/** Bounds are thin and evenly dashed. A lone curve needs no pattern. */
export function stroke({ colour, style }: Series, all: Series[]): { width: number; dash: number[] } {
  if (style === 'dashed') return { width: 1, dash: BOUND_DASH };
  const alone = all.filter((series) => series.style === 'line').length < 2;
  return { width: 2, dash: alone ? [] : DASHES[colour % DASHES.length] };
}
