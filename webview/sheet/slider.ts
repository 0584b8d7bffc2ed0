import { element, setText } from '../dom';

/** The loads that the slider stops at. They crowd toward 1, where the policies part ways. */
// prettier-ignore
export const STOPS = [
  0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85,
  0.9, 0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9999,
  1, 1.05, 1.1, 1.2, 1.5, 2,
];

/** The index of the nearest stop on the same side of 1. */
export function nearestStop(load: number): number {
  const distances = STOPS.map((stop) => (stop < 1 === load < 1 ? Math.abs(stop - Math.min(load, 2)) : Infinity));
  return distances.indexOf(Math.min(...distances));
}

/** Four digits, or more where four would round a stable load up to 1. */
export function loadText(load: number): string {
  const nines = load < 1 ? Math.floor(-Math.log10(1 - load)) : 0;
  return String(Number(load.toPrecision(Math.max(4, nines + 2))));
}

export class LoadSlider {
  private readonly range = element('input', { id: 'load', type: 'range', min: '0', max: String(STOPS.length - 1) });
  private readonly value = element('span', { class: 'value', 'aria-hidden': 'true' });
  readonly element = element(
    'div',
    { class: 'slider' },
    element('label', { for: 'load' }, 'Load'),
    this.range,
    this.value,
  );

  /** `onMove` follows the thumb; `onRelease` ends the gesture. */
  constructor(onMove: (load: number) => void, onRelease: () => void) {
    this.range.style.setProperty('--stable', String((STOPS.indexOf(1) - 0.5) / (STOPS.length - 1)));
    this.range.addEventListener('input', () => onMove(STOPS[this.range.valueAsNumber]));
    // A drag that ends where it began fires no `change`.
    for (const type of ['change', 'pointerup', 'pointercancel']) this.range.addEventListener(type, onRelease);
  }

  show(load: number | undefined): void {
    const overloaded = load !== undefined && load >= 1;
    const text = load === undefined ? '–' : loadText(load);
    if (load !== undefined) this.range.valueAsNumber = nearestStop(load);
    this.range.setAttribute('aria-valuetext', load === undefined ? 'not set' : overloaded ? `${text}, overload` : text);
    this.element.classList.toggle('overloaded', overloaded);
    setText(this.value, text);
  }
}
