import { classes } from './classes';
import { competitiveness } from './competitiveness';
import { departures } from './departures';
import { fairness } from './fairness';
import { heavyTraffic } from './heavy-traffic';
import { longestQueue } from './longest-queue';
import { overload } from './overload';
import { ages, queueLength } from './queue-length';
import { tails } from './tails';
import type { Topic } from './topic';

/** The most useful first. */
export const topics: readonly Topic[] = [
  overload,
  classes,
  fairness,
  tails,
  competitiveness,
  queueLength,
  longestQueue,
  heavyTraffic,
  ages,
  departures,
];
