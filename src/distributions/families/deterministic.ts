import { family } from '../family';
import { atomicLaw } from '../law';
import { nonNegative } from '../parameters';

export const deterministic = family({
  name: 'Deterministic',
  summary: 'Every job has the same size',
  example: '1',
  parameters: { value: nonNegative },
  fit: (_, { mean }) => ({ value: mean }),
  law: ({ value }) => atomicLaw([value], [1]),
});
