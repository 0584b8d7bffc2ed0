/** A hover's data as Markdown. Every piece of text is escaped, since much of it comes from the document. */
import type { Block, QueueUsed } from '../../report/hover/types';
import type { Verdict } from '../../report/types';
import { type Palette, sketch } from './sketch';

export interface Painter {
  palette: Palette;
  typeset(tex: string): Promise<string | null>;
}

const MARKS: Record<Verdict, string> = { holds: '✓', fails: '✗', undecided: '?', 'not-applicable': '–' };
/** The editor cuts a hover's Markdown at 100,000 characters, and a hover has up to three images. */
const LARGEST_IMAGE = 24_000;

/** With all punctuation escaped, not even a bare address becomes a link. */
export function escape(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

function image(svg: string, description: string): string {
  return `![${escape(description)}](data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')})`;
}

function table([header, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map(escape).join(' | &emsp;')} |`;
  return [line(header), `|:--|${'--:|'.repeat(header.length - 1)}`, ...rows.map(line)].join('\n');
}

async function markdownOfBlock(block: Block, { palette, typeset }: Painter): Promise<string> {
  switch (block.kind) {
    case 'heading': {
      const title = `${block.verdict ? `${MARKS[block.verdict]} ` : ''}${escape(block.text.trim())}`;
      return block.value ? `${title}: **${escape(block.value)}**` : `**${title}**`;
    }
    case 'text':
      return escape(block.text);
    case 'math': {
      const svg = await typeset(block.tex);
      if (!svg || svg.length > LARGEST_IMAGE) return escape(block.text);
      return image(svg.replaceAll('currentColor', palette.ink), block.text);
    }
    case 'table':
      return table(block.rows);
    case 'plot':
      return image(sketch(block.plot, palette), 'Plot against the job size');
  }
}

export async function markdownOf(blocks: Block[], painter: Painter): Promise<string> {
  return (await Promise.all(blocks.map((block) => markdownOfBlock(block, painter)))).join('\n\n');
}

/** `hiddenLines` come before the document's own first line, and stand for earlier cells. */
export function describeQueue({ description, lines, usesFallback }: QueueUsed, hiddenLines: number): string {
  const own = lines.map((line) => line - hiddenLines).filter((line) => line > 0);
  const sources = [
    own.length > 0 && `${own.length > 1 ? 'lines' : 'line'} ${own.join(', ')}`,
    own.length < lines.length && 'earlier cells',
    usesFallback && 'the calculator',
  ].filter(Boolean);
  return `Queue${sources.length > 0 ? ` from ${sources.join(' and ')}` : ''}: ${description}`;
}
