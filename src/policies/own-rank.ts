import { BadArgument } from '../distributions/bad-argument';
import type { Formula, RankFormulas } from '../distributions/formula/formula';
import type { Parameter } from '../distributions/parameters';
import { Refusal } from '../numerics/estimate';
import { brief } from '../numerics/format';
import { perObject } from '../numerics/memo';
import type { JobClass } from '../queue/classes';
import { NoFormula } from '../queue/no-value';
import { noiseIn } from '../queue/predictions';
import type { Policy } from '../solvers/policy';
import { policyFamily } from '../solvers/policy-family';
import { analyseByClass, type Rank } from '../solvers/ranks/by-class';
import { analyseBySize } from '../solvers/ranks/by-size';
import { traceFormula } from '../solvers/ranks/from-formula';
import { spreadBySize } from '../solvers/ranks/size-variance';
import { rankedByPrediction } from './predicted';
import { rankedByAge } from './ranked';

const rank: Parameter<RankFormulas> = { kind: 'rank' };

const knowsSizes = (formula: Formula): boolean => formula.uses('size') || formula.uses('prediction');

function byClass(formulas: ReadonlyMap<string, Formula>): Omit<Policy, 'name' | 'summary'> {
  const rankOf = perObject(({ name, sizes }: JobClass): Rank => {
    const formula = formulas.get(name);
    if (!formula) throw new Refusal(`This rank was written for other classes, and has no value for ${name}.`);
    return knowsSizes(formula) ? { formula } : { profile: traceFormula(formula, sizes, true) };
  });
  const isPredicted = [...formulas.values()].some((formula) => formula.uses('prediction'));
  return {
    knowsSizes: [...formulas.values()].some(knowsSizes),
    discipline: { kind: 'ranked' },
    isSlow: true,
    reads: isPredicted ? ['classes', 'predictions'] : ['classes'],
    supports: ['classes', 'predictions', 'idle'],
    rankOf,
    analyse(queue) {
      if (!isPredicted) return analyseByClass(queue, rankOf);
      noiseIn(queue);
      throw new NoFormula('Sojourn has no formula for a rank that reads both the class and the prediction.');
    },
  };
}

export const ownRank = policyFamily({
  name: 'Rank',
  summary:
    'The job with the lowest rank is served, for a rank given in age, size, prediction and class; ties go to the earlier arrival',
  example: 'abs(age - 1)',
  parameters: { expr: rank },
  policy({ expr }) {
    const formulas = 'byClass' in expr ? [...expr.byClass.values()] : [expr];
    if (formulas.some((formula) => knowsSizes(formula) && formula.hasCheckpoints?.()))
      throw new BadArgument(
        'A rank that reads the size or the prediction cannot pick out single ages above 0. Checkpoints work in a rank of age and class.',
        'expr',
      );
    if ('byClass' in expr) return byClass(expr.byClass);
    if (expr.uses('prediction')) return rankedByPrediction(expr);
    if (expr.uses('size'))
      return {
        knowsSizes: true,
        discipline: { kind: 'ranked' },
        isSlow: true,
        supports: ['idle'],
        rankFormula: expr,
        analyse: (queue) => analyseBySize(queue, expr),
        distributions: (queue) => ({ spread: spreadBySize(queue, expr) }),
      };
    const ranked = rankedByAge((sizes) => traceFormula(expr, sizes));
    return {
      ...ranked,
      analyse(queue) {
        const analysis = ranked.analyse(queue);
        const wait: typeof analysis.wait = (size) => {
          const { reach } = ranked.rankProfile(queue.sizes);
          if (size > reach * (1 + 1e-12)) throw new Refusal(`This rank is computed only up to age ${brief(reach, 4)}.`);
          return analysis.wait(size);
        };
        return { ...analysis, wait };
      },
    };
  },
});
