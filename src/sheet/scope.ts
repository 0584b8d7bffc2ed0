import { Refusal } from '../numerics/estimate';
import type { Queue } from '../queue/queue';
import type { Policy } from '../solvers/policy';
import { Files, type OpenFile } from './files';
import { LIMITS } from './limits';
import { type Definition, SheetError } from './syntax';
import { OTHER_TRAFFIC, type TrafficTies } from './traffic';
import type { Value } from './values';

/** An entry of a list that stands in for a name. Like a line of the sheet, it follows the names that it uses. */
export interface StandIn extends Definition {
  /** What the name stood for before, and still does within the entry. */
  replaced: Meaning;
}

export type Meaning = Value | Definition | StandIn | undefined;
export type Changes = ReadonlyMap<string, Meaning>;

/** A result, and every name that was looked at on the way to it. */
interface Memo {
  outcome: { value: unknown } | { error: Error };
  reads: Set<string>;
}

/** Among the reads of an entry, this stands for any file. No name is spelt like it. */
const A_FILE = 'a file';

/** The names looked at by some work, which began in a scope of this depth. */
interface Reading {
  reads: Set<string>;
  depth: number;
}

/** The parts of the queue that stand between its rate and its load. */
const WORK = ['X', 'batch', 'servers'];

/** A question about a queue. */
export interface Asked {
  queue: Queue;
  isBySize: boolean;
  policy?: Policy;
}

export class Circular extends Refusal {}

/** What all the scopes of one sheet share. */
export class Namespace {
  readonly values = new Map<string, Definition>();
  readonly functions = new Map<string, Definition>();
  readonly warnings: SheetError[] = [];
  ties: TrafficTies = { behindSizes: [] };
  /** Collects the reads of the entry being computed. */
  reading?: Reading;
  /** Collects the questions, while a search listens. */
  asked?: Asked[];
  private depth = 0;

  /** Once, however often its place is evaluated. */
  warn(warning: SheetError): void {
    const isKnown = this.warnings.some(({ span, message }) => span === warning.span && message === warning.message);
    if (!isKnown) this.warnings.push(warning);
  }

  nested<T>(work: () => T): T {
    if (this.depth >= LIMITS.calls) {
      throw new Circular(
        `This is circular or too deep: the limit is ${LIMITS.calls} definitions that wait on one another.`,
      );
    }
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

/**
 * The definitions of a sheet, perhaps with some of them changed, as in T(FB, load = 0.5) or a sweep.
 * A result is shared between scopes unless it read a changed name, so a sweep over the load never rebuilds X.
 */
export class Scope {
  private entries?: Map<string, Memo>;
  /** A sheet can outlive a request, and its files can change, so what rests on one holds for that request only. */
  private entriesFromFiles?: WeakMap<Files, Map<string, Memo>>;
  private pending?: string[];
  private readonly depth: number;

  constructor(
    readonly names: Namespace,
    private readonly parent?: Scope,
    private readonly changes: Changes = new Map(),
    private readonly isBinding = false,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** A change to `undefined` removes a name. */
  with(changes: Changes): Scope {
    return new Scope(this.names, this, this.withOneTraffic(changes));
  }

  /** The same, for names that an expression binds: reading them is no read of the names outside it. */
  binding(changes: Changes): Scope {
    return new Scope(this.names, this, this.withOneTraffic(changes), true);
  }

  /** What a name stands for here: a changed value, a definition, or nothing. */
  find(name: string): Meaning {
    const source = this.changing(name);
    this.note(name, source);
    return source ? source.changes.get(name) : this.names.values.get(name);
  }

  /** The definitions that a name may lead to. Asking is no read of it. */
  definitionsOf(name: string): Definition[] {
    const meanings = [this.names.values.get(name), this.changing(name)?.changes.get(name)];
    return meanings.filter((meaning) => meaning?.kind === 'definition');
  }

  open(path: string): OpenFile {
    this.note(A_FILE);
    return Files.current.open(path);
  }

  /** `compute`, done once for all scopes that agree on what it reads. */
  remember<T>(key: string, compute: () => T): T {
    const { outcome, reads } = this.recall(key) ?? this.work(key, compute);
    if (this.names.reading) reads.forEach((name) => this.note(name));
    if ('error' in outcome) throw outcome.error;
    return outcome.value as T;
  }

  /** The names that `work` looks at, directly or through definitions. */
  reads(work: () => unknown): Set<string> {
    const [outer, reads] = [this.names.reading, new Set<string>()];
    this.names.reading = { reads, depth: this.depth };
    try {
      work();
      return reads;
    } finally {
      this.names.reading = outer;
      reads.forEach((name) => this.note(name));
    }
  }

  /**
   * Setting the load removes the rate, and the other way round, unless the sizes are defined from it.
   * Setting the sizes removes whichever of the two the sheet derives from the other.
   */
  private withOneTraffic(changes: Changes): Changes {
    const { derived, behindSizes } = this.names.ties;
    const isSet = (name: string): boolean => changes.has(name) || !!this.changing(name);
    const without = (name: string): Changes => new Map(changes).set(name, undefined);
    if (changes.has('load') !== changes.has('rate')) {
      const other = OTHER_TRAFFIC[changes.has('load') ? 'load' : 'rate'];
      return behindSizes.includes(other) && !isSet('X') ? changes : without(other);
    }
    const isOutdated = derived && !isSet(derived) && WORK.some((name) => changes.has(name));
    return isOutdated && (isSet('X') || !behindSizes.includes(derived)) ? without(derived) : changes;
  }

  /** The nearest scope that changes a name. */
  private changing(name: string): Scope | undefined {
    return this.changes.has(name) ? this : this.parent?.changing(name);
  }

  /** Work does not depend on a name that it has bound itself. */
  private note(name: string, source = this.changing(name)): void {
    const { reading } = this.names;
    if (reading && !(source?.isBinding && source.depth > reading.depth)) reading.reads.add(name);
  }

  private recall(key: string): Memo | undefined {
    const own = this.entries?.get(key) ?? this.entriesFromFiles?.get(Files.current)?.get(key);
    if (own) return own;
    const inherited = this.parent?.recall(key);
    return inherited && !this.affects(inherited) ? inherited : undefined;
  }

  private affects({ reads }: Memo): boolean {
    for (const name of this.changes.keys()) if (reads.has(name)) return true;
    return false;
  }

  private keep(key: string, entry: Memo): void {
    if (this.parent && !this.affects(entry)) this.parent.keep(key, entry);
    else if (!entry.reads.has(A_FILE)) (this.entries ??= new Map()).set(key, entry);
    else {
      const byRequest = (this.entriesFromFiles ??= new WeakMap());
      byRequest.set(Files.current, (byRequest.get(Files.current) ?? new Map()).set(key, entry));
    }
  }

  private work(key: string, compute: () => unknown): Memo {
    const pending = (this.pending ??= []);
    if (pending.includes(key)) {
      const through = pending.slice(pending.indexOf(key) + 1);
      throw new Circular(
        `${key} is defined in terms of itself${through.length > 0 ? `, through ${through.join(', ')}` : ''}.`,
      );
    }
    const [outer, reads] = [this.names.reading, new Set<string>()];
    this.names.reading = { reads, depth: this.depth };
    pending.push(key);
    let outcome: Memo['outcome'];
    try {
      outcome = { value: this.names.nested(compute) };
    } catch (error) {
      // Running out of time, or of depth, says nothing about this name.
      const lasting = (error instanceof SheetError || error instanceof Refusal) && !(error instanceof Circular);
      if (!lasting) throw error;
      outcome = { error };
    } finally {
      pending.pop();
      this.names.reading = outer;
    }
    this.keep(key, { outcome, reads });
    return { outcome, reads };
  }
}
