import type { Report } from '../../src/report/types';

/** One tab of the results. */
export interface View {
  readonly id: string;
  readonly title: string;
  readonly element: HTMLElement;
  show(report: Report): void;
}
