/** Reasons to doubt an interval. */

import { brief, briefLoad, percent } from '../numerics/format';
import { total } from '../numerics/sums';
import type { JobClass } from '../queue/classes';
import type { Queue } from '../queue/queue';
import type { Policy } from '../solvers/policy';
import { creepsFrom, endAlike } from '../solvers/ranks/shared-limits';
import { BATCHES } from './batches';
import type { Measured } from './hold-ups';
import { orInfinite } from './moment-conditions';
import type { Meter } from './observers';
import { FormulaRank, SLICES } from './servers/formula-rank';
import { slopesMeet } from './servers/ranked-on-several';
import { ranksOf } from './servers/ranks';
import type { Tally } from './tally';

const FEWEST_SIGHTINGS = 100;
/** Sightings come in bursts. To reach this many of the 20 batches takes about 30 of them. */
const FEWEST_WITNESSES = 15;
/** Fifty to a batch, so that the mean of each is roughly normal. */
const FEWEST_OF_CLASS = 1000;
const MOST_DOMINANCE = 0.1;

export function isRare(sightings: number, witnesses: number): boolean {
  return sightings < FEWEST_SIGHTINGS || witnesses < FEWEST_WITNESSES;
}

export function isDominated(tally: Tally): boolean {
  return tally.dominance > MOST_DOMINANCE;
}

export function tailWarning({ sizes, classes }: Queue, { work, squaredWork, jobs, heeded }: Meter): string | undefined {
  const parts = classes?.filter((_, i) => heeded?.[i] ?? true) ?? [{ sizes, share: { value: 1 } }];
  const [mean, second] = [1, 2].map((order) =>
    total(
      parts.map((part) => part.share.value * orInfinite(() => (order === 1 ? part.sizes.mean : part.sizes.moment(2)))),
    ),
  );
  const [meanShare, secondShare] = [work / jobs / mean, squaredWork / jobs / second];
  if (Math.abs(meanShare - 1) < 0.05 && Math.abs(secondShare - 1) < 0.1) return undefined;
  const sampled = `its sizes have ${percent(meanShare)} of the true mean`;
  const cause =
    second === Infinity
      ? `E[X²] is infinite, and ${sampled}`
      : `${sampled} and ${percent(secondShare)} of the true E[X²]`;
  return `The tail is too heavy for this run to be trusted: ${cause}.`;
}

/** A rest U and the work that gathers in it last for λU/(1 − ρ) jobs. A job is likelier to meet a long one. */
function jobsPerRest({ whenIdle, jobRate, idle }: Queue): number {
  const met = whenIdle ? orInfinite(() => whenIdle.length.moment(2)) / whenIdle.length.mean.value : 0;
  // An infinite variance has a warning of its own.
  return met < Infinity ? (jobRate.value * met) / idle.value : 0;
}

/** A queue forgets its past over about 2(C²ₐ + C²ₛ)/(1 − ρ)² arrivals (Whitt, 1989). A batch should be ten times that. */
function jobsNeeded(queue: Queue): number {
  const { load, idle, sizes, batch, interarrival, servers } = queue;
  const [gaps, batches, own] = [interarrival, batch, sizes].map((part) => part && orInfinite(() => part.scv));
  if (own === Infinity) return 0;
  const variability = own! + (batch?.mean.value ?? 1) * ((gaps ?? 1) + (batches ?? 0));
  return 10 * BATCHES * Math.max((2 * variability * load.value) / idle.value ** 2, servers, jobsPerRest(queue));
}

/** Why so many jobs are too few for a stable queue, if they are. */
export function loadFlaw(queue: Queue, jobs: number): string | undefined {
  const needed = jobsNeeded(queue);
  if (jobs >= needed) return undefined;
  if (needed === Infinity) return 'the arrivals have an infinite variance';
  return `at load ${briefLoad(queue.load.value)} this queue needs about ${brief(needed, 1)} jobs`;
}

export function loadWarning(queue: Queue, jobs: number): string | undefined {
  if (!queue.isStable)
    return `At load ${briefLoad(queue.load.value)} there is no steady state: an estimate may only grow with the length of the run.`;
  if (jobsNeeded(queue) === Infinity)
    return 'The arrivals have an infinite variance, so the interval cannot be trusted.';
  const flaw = loadFlaw(queue, jobs);
  return flaw && `The load is too high for this run to be trusted: ${flaw}.`;
}

export function classWarnings({ jobClass, size, jobs }: Measured): string[] {
  if (!jobClass || size !== undefined || jobs * jobClass.share.value >= FEWEST_OF_CLASS) return [];
  return [`The run has too few jobs of ${jobClass.name} for the interval to be trusted.`];
}

function reasonToSlice(queue: Queue, policy: Policy, only?: JobClass): string | undefined {
  const { discipline } = policy;
  if (discipline.kind === 'priority')
    return queue.classes!.map((each) => reasonToSlice(queue, discipline.within, each)).find(Boolean);
  const ranks = discipline.kind === 'ranked' ? ranksOf(queue, policy, only) : [];
  if (ranks.some((rank) => rank instanceof FormulaRank && rank.isSliced))
    return `its rank uses the ${policy.reads?.includes('predictions') ? 'prediction' : 'size'} and rises with age`;
  if (queue.servers === 1 || !ranks.some((rank) => 'pieces' in rank && slopesMeet(rank))) return undefined;
  return 'on several servers, its rank rises through the same values twice';
}

/** With classes a rising rank is read from a table, in which one that creeps up to the level of another ties with it. */
function tiesTooSoon({ classes = [] }: Queue, { rankOf }: Policy): boolean {
  const profiles = classes
    .map((each) => rankOf?.(each))
    .flatMap((rank) => (rank && 'profile' in rank ? rank.profile : []));
  return profiles.some((own) => creepsFrom(own) && profiles.some((other) => other !== own && endAlike(own, other)));
}

export function policyWarnings(queue: Queue, policy: Policy): string[] {
  if (tiesTooSoon(queue, policy))
    return [
      `The ranks of two classes under ${policy.name} come too close for the simulator to order, so a figure for one class or size cannot be trusted.`,
    ];
  const reason = reasonToSlice(queue, policy);
  if (!reason) return [];
  return [
    `${policy.name} is only approximated: ${reason}, so it is served in slices of 1/${SLICES} of the mean size or of the age. The interval leaves that error out.`,
  ];
}
