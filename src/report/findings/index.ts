import { classes } from './classes';
import { competitiveness } from './competitiveness';
import { fairness } from './fairness';
import type { Topic } from './topic';

export const topics: readonly Topic[] = [classes, competitiveness, fairness];
