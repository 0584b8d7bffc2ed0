/** A free x ranges over job sizes. As the time of P(W > x) it would pass over the times that no job has as its size. */

import { valueIfAny } from '../far-value';
import { perJobCalls, sizeArgument } from '../per-job';
import type { Sheet } from '../sheet';
import { descendantsOf, type Expression, isFreeIn, rangesOf, SheetError, subjectsOf } from '../syntax';

function isTimeIn(node: Expression): boolean {
  if (node.kind !== 'comparison') return false;
  const isOfQueue = (side: Expression): boolean => perJobCalls(side).length > 0;
  return node.sides.some(isOfQueue) && node.sides.some((side) => side.kind === 'name' && side.name === 'x');
}

export function sizesAsTimes(sheet: Sheet): SheetError[] {
  return sheet.statements.flatMap((statement) => {
    if (!('sweeps' in statement) || statement.kind === 'plot' || rangesOf(statement).some(({ name }) => name === 'x'))
      return [];
    const nodes = subjectsOf(statement)
      .filter((subject) => isFreeIn(subject, 'x'))
      .flatMap(descendantsOf);
    const event = nodes.find(isTimeIn);
    const isSize = nodes
      .flatMap(perJobCalls)
      .map(sizeArgument)
      .some((size) => size && isFreeIn(size, 'x'));
    if (!event || isSize || sheet.environment.scope.find('x')) return [];
    const X = valueIfAny({ kind: 'name', name: 'X', span: event.span }, sheet.environment);
    const part = X?.kind === 'random' ? X.variable.distribution?.().continuous : undefined;
    if (!X || (part?.min === 0 && part.max === Infinity)) return [];
    return new SheetError(
      'x takes only the sizes that jobs have. For all times, give a range, as in for x in 0..100.',
      event.span,
    );
  });
}
