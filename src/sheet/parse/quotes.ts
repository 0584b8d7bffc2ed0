/** Quoted text. It has no escapes, so a Windows path is written as it is. */

/** Each opening mark, and those that close it. Word processors curl them, not always in pairs. */
const MARKS = { '"': '"', "'": "'", '“': '”“"', '‘': '’', '„': '“”"', '”': '”', '«': '»' };

export const OPENING_QUOTES = Object.keys(MARKS).join('');

/** The source of a regular expression. */
export const QUOTATION = [
  ...Object.entries(MARKS).map(([open, close]) => `${open}[^${close}]*[${close}]`),
  '"[^"”]*”',
].join('|');

/** In the first marks that the text does not close. */
export function quoted(text: string): string {
  const fits = ([, closers]: [string, string]): boolean => ![...closers].some((mark) => text.includes(mark));
  const [open, close] = Object.entries(MARKS).find(fits) ?? ['"', '"'];
  return `${open}${text}${close[0]}`;
}
