/** The core's one entrance. */

import { builtins } from '../sheet/builtins';
import { checks } from './checks';
import { checkDocument } from './document';
import { formulaHover } from './hover';
import { documentContext } from './hover/context';
import { complete } from './language/completion';
import { hover } from './language/hover';
import { signatureHelp } from './language/signature';
import { plot, report } from './report';
import { searches } from './searches';
import type { Tasks } from './types';
import { verify } from './verify';

export { completeReport } from './complete';
export { Cancelled, setWatch } from '../numerics/watch';

const tasks: { [Name in keyof Tasks]: (input: Tasks[Name]['input']) => Iterable<Tasks[Name]['output']> } = {
  report,
  searches,
  checks,
  verify,
  plot,
  document: checkDocument,
  hover: (request) => [formulaHover(request)],
  documentContext: (request) => [documentContext(request)],
  completion: (place) => [complete(place)],
  signatureHelp: (place) => [signatureHelp(place)],
  sheetHover: (place) => [hover(place)],
  catalogue: () => [
    {
      families: builtins
        .filter(({ group }) => group === 'distribution')
        .map(({ name, signature, summary, example }) => ({ name, signature, summary, example })),
    },
  ],
};

export function runTask<Name extends keyof Tasks>(
  name: Name,
  input: Tasks[Name]['input'],
): Iterable<Tasks[Name]['output']> {
  return tasks[name](input);
}
