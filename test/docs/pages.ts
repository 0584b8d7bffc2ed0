import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const BLOCK = /(<!-- generated: ([\w ]+) -->\n)[^]*?(<!-- end -->)/g;

export const read = (page: string) => readFileSync(page, 'utf8');

/** The text with each of the given blocks written afresh. */
export function filled(text: string, blocks: Record<string, () => string>) {
  return text.replace(BLOCK, (old, start, name, end) =>
    name in blocks ? `${start}\n${blocks[name]()}\n\n${end}` : old,
  );
}
