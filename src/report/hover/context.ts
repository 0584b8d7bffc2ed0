import { inputsWanted, readDocument } from '../../formulas';
import type { ContextRequest, DocumentContext } from './types';

export function documentContext({ earlier, text, language, inputs }: ContextRequest): DocumentContext {
  return {
    wanted: inputsWanted({ text, language, inputs }),
    inherited: earlier.flatMap((cell) => readDocument(cell).queueLines.map((line) => line.text)),
  };
}
