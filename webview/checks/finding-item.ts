import type { Finding } from '../../src/report/types';
import { element, Redrawn, setText } from '../dom';
import { PlotFold } from './plot-fold';

/** One finding: its facts, each labelled with its basis unless it is exact. */
export class FindingItem {
  readonly plot = new PlotFold('Plot');
  private readonly title = element('h4');
  private readonly facts = new Redrawn(element('dl'));
  private readonly source = element('p', { class: 'source aside' });
  readonly element = element(
    'div',
    { class: 'finding' },
    this.title,
    this.facts.element,
    this.source,
    this.plot.element,
  );

  draw({ id, title, facts, source, plot }: Finding): void {
    this.element.dataset.finding = id;
    setText(this.title, title);
    setText(this.source, source);
    this.facts.draw(facts, () =>
      facts.flatMap(({ label, text, basis }) => [
        element('dt', {}, label),
        element('dd', {}, text, ...(basis ? [' ', element('span', { class: 'tag' }, basis)] : [])),
      ]),
    );
    this.plot.offer(plot);
  }
}
