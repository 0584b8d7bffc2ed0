/** TeX to SVG. Only the base package is loaded, so no TeX can make a link, a style or a macro. */

import { liteAdaptor } from 'mathjax-full/js/adaptors/liteAdaptor.js';
import { RegisterHTMLHandler } from 'mathjax-full/js/handlers/html.js';
import { TeX } from 'mathjax-full/js/input/tex.js';
import { mathjax } from 'mathjax-full/js/mathjax.js';
import { SVG } from 'mathjax-full/js/output/svg.js';

const PIXELS_PER_EX = 6.8;

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

const page = mathjax.document('', {
  InputJax: new TeX({
    packages: ['base'],
    formatError(_: unknown, error: unknown): never {
      throw error;
    },
  }),
  OutputJax: new SVG({ fontCache: 'local' }),
});

export function typeset(tex: string): string | null {
  try {
    return adaptor
      .innerHTML(page.convert(tex, { display: true }))
      .replace(/ data-[\w-]+="[^"]*"/g, '')
      .replace(/(width|height)="([\d.]+)ex"/g, (_, side, ex) => `${side}="${(ex * PIXELS_PER_EX).toFixed(1)}"`);
  } catch {
    return null;
  }
}
