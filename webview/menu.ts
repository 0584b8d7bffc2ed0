import { element, icon } from './dom';
import { toolButton } from './toolkit';

export interface MenuItem {
  label: string;
  detail?: string;
  run(): void;
}

/** A button that opens a list of actions. Unlike in a dropdown, moving through the list changes nothing. */
export class Menu {
  readonly element: HTMLElement;
  private readonly button: HTMLElement;
  private readonly list: HTMLElement;

  constructor(label: string, title: string) {
    this.button = toolButton(label, () => this.setOpen(this.list.hidden !== false), label, icon('down'));
    this.button.title = title;
    this.button.setAttribute('aria-haspopup', 'menu');
    this.list = element('div', { class: 'menu', role: 'menu', 'aria-label': label, tabindex: '-1' });
    this.element = element('div', { hidden: '' }, this.button, this.list);
    this.element.addEventListener('focusout', ({ relatedTarget }) => {
      if (!this.element.contains(relatedTarget as Node | null)) this.setOpen(false);
    });
    this.list.addEventListener('keydown', (event) => this.onKey(event));
    this.setOpen(false);
  }

  setItems(items: MenuItem[]): void {
    this.element.hidden = items.length === 0;
    this.list.replaceChildren(...items.map((item) => this.entry(item)));
  }

  private entry(item: MenuItem): HTMLElement {
    const entry = element('button', { role: 'menuitem', tabindex: '-1' }, element('span', {}, item.label));
    if (item.detail) entry.append(element('small', {}, item.detail));
    entry.addEventListener('pointermove', () => entry.focus({ preventScroll: true }));
    entry.addEventListener('click', () => {
      this.dismiss();
      item.run();
    });
    return entry;
  }

  private setOpen(open: boolean): void {
    this.list.hidden = !open;
    this.button.setAttribute('aria-expanded', String(open));
    if (open) this.list.querySelector('button')?.focus();
  }

  private dismiss(): void {
    this.button.focus();
    this.setOpen(false);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const entries = [...this.list.querySelectorAll('button')];
    const current = entries.findIndex((entry) => entry === document.activeElement);
    const following = [...entries.slice(current + 1), ...entries.slice(0, current + 1)];
    const steps: Record<string, HTMLElement | undefined> = {
      ArrowDown: following[0],
      ArrowUp: following.at(-2),
      Home: entries[0],
      End: entries.at(-1),
    };
    const target = /^\w$/.test(event.key)
      ? following.find((entry) => entry.textContent.toLowerCase().startsWith(event.key.toLowerCase()))
      : steps[event.key];
    if (event.key === 'Escape') this.dismiss();
    else if (target) target.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
