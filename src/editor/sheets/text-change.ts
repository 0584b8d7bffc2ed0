/** Replaces the offsets from `start` up to `end`. */
export interface TextChange {
  start: number;
  end: number;
  text: string;
}

/** The one smallest change from `before` to `after` that splits no character and no line ending. */
export function changeBetween(before: string, after: string): TextChange {
  const [old, fresh] = [before, after].map((text) => text.match(/\r\n|./gsu) ?? []);
  const shorter = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const offset = (count: number): number => old.slice(0, count).join('').length;
  return { start: offset(head), end: offset(old.length - tail), text: fresh.slice(head, fresh.length - tail).join('') };
}

export function withLineEnding(text: string, ending: string): string {
  return text.replace(/\r\n?|\n/g, ending);
}
