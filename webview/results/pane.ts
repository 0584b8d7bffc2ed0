import type { Report } from '../../src/report/types';
import { element, setText } from '../dom';
import { tabs } from '../toolkit';
import type { View } from './view';

/** The width from which panel.css sets two columns. There, all views are shown at once. */
const WIDE = window.matchMedia('(min-width: 760px)');

/** Keeps each number on the same line as the word before it. */
const bindNumbers = (text: string): string => text.replace(/(?<!,) (?=[\d∞])/g, '\u00a0');

/** The reading of the queue, the answer in a sentence, and the views. */
export class ResultsPane {
  private readonly distribution = element('p');
  private readonly traffic = element('p');
  readonly reading = element(
    'section',
    { class: 'reading', 'aria-label': 'How the queue was read' },
    this.distribution,
    this.traffic,
  );
  private readonly guidance = element('p', { class: 'guidance', role: 'status' });
  private readonly headline = element('p', { class: 'headline', role: 'status' });
  private readonly holder = element('div', { class: 'views' });
  private readonly answer = element('div', { class: 'answer', hidden: '' }, this.headline, this.holder);
  readonly element = element('section', { class: 'results', 'aria-label': 'Results' }, this.guidance, this.answer);
  private hasResults = false;

  /** `onVisibility` is called when other views come into sight. */
  constructor(
    private readonly views: View[],
    public activeTab: string,
    private readonly onVisibility: () => void,
  ) {
    if (!views.some(({ id }) => id === activeTab)) this.activeTab = views[0].id;
    this.arrange();
    WIDE.addEventListener('change', () => {
      this.arrange();
      onVisibility();
    });
  }

  isVisible(view: View): boolean {
    return WIDE.matches || view.id === this.activeTab;
  }

  show(report: Report): void {
    const { queue, comparison, guidance, problems } = report;
    const keepLast = !queue && this.hasResults && problems.some(({ severity }) => severity === 'error');
    this.setStale(keepLast);
    setText(this.guidance, keepLast ? '' : (guidance ?? ''));
    if (keepLast) return;

    this.hasResults = queue !== null;
    this.reading.hidden = this.answer.hidden = !queue;
    if (!queue) return;
    setText(this.distribution, [queue.reading, ...queue.traits].map(bindNumbers).join('\u00a0· '));
    setText(this.traffic, bindNumbers(queue.traffic));
    setText(this.headline, comparison?.headline ?? '');
    for (const view of this.views) view.show(report);
  }

  /** Dims results that belong to an earlier text. */
  setStale(stale: boolean): void {
    for (const part of [this.reading, this.answer]) part.classList.toggle('stale', stale);
    this.element.ariaLabel = stale ? 'Results of an earlier sheet' : 'Results';
  }

  private arrange(): void {
    if (WIDE.matches) {
      const section = (view: View): HTMLElement => element('section', { 'aria-label': view.title }, view.element);
      this.holder.replaceChildren(...this.views.map(section));
      return;
    }
    const activate = (id: string): void => {
      this.activeTab = id;
      this.onVisibility();
    };
    this.holder.replaceChildren(tabs('Views', this.views, this.activeTab, activate));
  }
}
