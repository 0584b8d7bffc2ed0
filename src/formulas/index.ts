/** Finds the mathematics in a document, and translates it into sheet expressions. */

import type { Language, MathDocument, Source } from './types';

export type * from './types';

/** Reading the same source again costs one comparison. */
export declare function readDocument(source: Source): MathDocument;

/** The files that a LaTeX source inputs and `inputs` still lacks, as written. Ask again once they are added. */
export declare function inputsWanted(source: Source): string[];

/** The language of a file name's suffix, if it is that of a document. */
export declare function languageOfFile(name: string): Language | undefined;
