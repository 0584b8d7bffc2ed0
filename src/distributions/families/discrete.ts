import { family } from '../family';
import { atomicLaw } from '../law';
import { listOf, nonNegative, requireSameLength, shares } from '../parameters';

export const discrete = family({
  name: 'Discrete',
  summary: 'A list of sizes, each with its probability',
  example: '[1, 6], [0.8, 0.2]',
  parameters: { values: listOf(nonNegative), probabilities: shares },
  law({ values, probabilities }) {
    requireSameLength({ values, probabilities });
    return atomicLaw(values, probabilities);
  },
});
