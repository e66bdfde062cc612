import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, type ReadSummary, type RecordBatch } from '@scubed/readers';
import { keyForm, PLACES_PER_SOURCE, sourceOf } from '@scubed/readers/internal';
import { Finder } from './finder';
import type { KeptHeader } from './kept-header';
import type { Edge } from './live-clock';
import type { LogFile } from './log-file';
import { merge, type Origin } from './merge';
import { covers } from './patterns';
import type { SavedPlace } from './place';
import { summed } from './read-options';
import type { Setting, Tail } from './tail';
import { Tracker } from './tracker';

/** Looking again works on every file system, which watching does not. Among many files it is done less often. */
const POLL = { shortest: 100, longest: 2000, timesItsCost: 150 };
/** How long the rows of one file wait for earlier rows that others have yet to write. */
const HOLD_MS = 500;
/** The most rows that wait, in all files together. Beyond that they are a backlog, which goes on at once. */
const HELD_ROWS = 2 ** 17;

/** One look at the files, with the greatest turn of the rows that it found. */
interface Look extends Edge {
  frontier: number;
}

/** Follows names and patterns in rounds: it looks at the files, reads what is new, and merges the rows by time. */
export class Follower {
  /** The latest look whose rows have all been given out, unless later ones are being given. */
  edge: Edge | undefined;
  private readonly finder: Finder;
  private readonly tracker: Tracker;
  private readonly patterns: boolean;
  private readonly setting: Setting;
  /** The tallies of the readers that have ended, and of the merging. */
  private tallies = { live: true, late: 0 } as ReadSummary;
  private readonly looks: Look[] = [];
  private origins: Origin[] = [];
  private newest = -Infinity;
  /** What ends the run, once the rows before it are out. */
  private fault: unknown;
  private readonly unusable = new Map<LogFile, Error>();

  constructor(
    private readonly names: string[],
    given: Omit<Setting, 'settled' | 'onEnd'>,
    saved: SavedPlace | undefined,
  ) {
    this.setting = { ...given, settled: {}, onEnd: (...ended) => this.onEnd(...ended) };
    this.patterns = given.options.file !== undefined;
    const finder = (this.finder = new Finder(names, given.flags, (message) => given.console.note(message)));
    for (const log of saved?.logs ?? []) if (names.some((name) => covers(name, log.name))) finder.addLog(log);
    if (saved?.trace && !this.patterns)
      finder.track(saved.trace.file, finder.addLog({ name: names[0], header: saved.header }));
    this.tracker = new Tracker(finder, this.setting, saved);
  }

  get keyNames(): readonly string[] {
    return this.setting.settled.keyNames ?? [];
  }

  get summary(): Readonly<ReadSummary> {
    return summed([...this.tails.flatMap(({ summary }) => summary ?? []), this.tallies]);
  }

  /** Where only one name is followed, the files before it may give it their header. */
  get header(): KeptHeader | undefined {
    const [name] = this.names;
    return this.patterns ? undefined : (this.finder.logs.get(name) ?? this.finder.addLog({ name })).header;
  }

  /** One of the latest batch's places in words. */
  describe(place: number): string {
    return this.origins[sourceOf(place)].reader.describe(place % PLACES_PER_SOURCE);
  }

  /** Enters rows of the latest batch as they go into the window. */
  count({ places }: RecordBatch): void {
    for (let row = 0; row < places.length; row++) {
      const origin = sourceOf(places[row]);
      // A file's rows come in the order of their lines.
      this.origins[origin].mark.line = places[row] - origin * PLACES_PER_SOURCE;
    }
  }

  /** Brings the marks up to date, and gives the rest of the place. */
  save(): Pick<SavedPlace, 'logs' | 'since'> {
    for (const tail of this.tails) tail.record();
    const logs = [...this.finder.logs.values()];
    return {
      logs: logs.map(({ name, paths, header }) => ({ name, paths: [...paths], header: header.save() })),
      since: this.tracker.since,
    };
  }

  async *batches(): AsyncGenerator<RecordBatch> {
    const { finder, setting } = this;
    try {
      for (let first = true; ; first = false) {
        const at = Date.now();
        const before = process.cpuUsage();
        finder.search();
        const { user, system } = process.cpuUsage(before);
        const matched = first ? [...finder.files.values()].filter((file) => file.matched) : [];
        if (first && matched.length === 0) setting.console.note(`waiting for ${this.names.join(', ')}`);
        await this.tracker.update();
        yield* this.round(at);
        // If no file will do, the fault is likely in the flags.
        if (first && matched.every((file) => this.unusable.has(file)))
          this.fault ??= this.unusable.get(matched[0]);
        if (this.fault) throw this.fault;
        this.unusable.clear();
        const holding = this.tails.some(({ queue }) => queue.batches.length > 0);
        const pause = Math.min(
          holding ? HOLD_MS : POLL.longest,
          (POLL.timesItsCost * (user + system)) / 1000,
        );
        await sleep(Math.max(POLL.shortest, this.patterns ? pause : 0), undefined, {
          signal: setting.console.stop,
        });
      }
    } finally {
      finder.close();
    }
  }

  private get tails(): Tail[] {
    return [...this.tracker.tails.values()];
  }

  /** Reads all that the look at the time `at` has found, and gives out the rows that have waited long enough. */
  private async *round(at: number): AsyncGenerator<RecordBatch> {
    const { tails, looks } = this;
    for (let busy = await fill(tails); busy.length > 0 && !this.fault; busy = await fill(tails)) {
      this.setting.console.stop.throwIfAborted();
      const horizon = busy.reduce((least, { queue }) => Math.min(least, queue.frontier), Infinity);
      yield* this.release(tails, horizon);
    }
    const look = { at, frontier: -Infinity, written: undefined as number | undefined };
    for (const { queue, file, line } of tails) {
      look.frontier = Math.max(look.frontier, queue.frontier);
      if (file && line > 0) look.written = Math.max(file.modified, look.written ?? 0);
    }
    looks.push(look);
    const hold = this.patterns && !this.setting.flags.now && !this.fault ? HOLD_MS : 0;
    const ripe = looks.splice(0, looks.findLastIndex((look) => look.at <= at - hold) + 1).at(-1);
    if (ripe) yield* this.release(tails, ripe.frontier);
    this.edge = ripe ?? this.edge;
    for (const tail of tails) tail.settle();
    this.setting.ledger.settle();
  }

  private *release(tails: Tail[], horizon: number): Generator<RecordBatch> {
    const queues = tails.map(({ queue }) => queue);
    const merged = merge(queues, horizon, this.newest, (time, place) => this.keepsLate(time, place));
    if (!merged) return;
    const { batch, origins } = merged;
    const { options } = this.setting;
    if (options.order === 'time') this.newest = Math.max(this.newest, batch.times?.at(-1) ?? -Infinity);
    [this.edge, this.origins] = [undefined, origins];
    if (batch.length > 0 || batch.reached !== undefined)
      yield { ...batch, keys: batch.keys.map(keyForm(options)) as string[][] };
  }

  private keepsLate(time: number, place: string): boolean {
    const { options, console } = this.setting;
    const problem = `${place} came ${Math.round(this.newest - time)} ms late, after later rows of another file`;
    if (options.late === 'throw') throw new InputError(problem, 'late-row');
    if (this.tallies.late++ === 0) console.note(problem);
    return options.late !== 'drop';
  }

  private onEnd(summary: Readonly<ReadSummary>, file: LogFile, error: unknown): void {
    const { flags, console } = this.setting;
    this.tallies = summed([summary, this.tallies]);
    if (!(error instanceof Error) || (error instanceof InputError && error.fault === 'empty')) return;
    const { fault, code } = error as InputError;
    // One file of nothing but broken rows among a log's rotations must not end the run either.
    const passes = this.patterns
      ? code !== 'late-row'
      : fault !== 'options' && (file.rotated || summary.broken > 0);
    const message = error instanceof InputError ? error.message : `${file.path}: ${error.message}`;
    if (!passes || flags.strict || error instanceof TypeError) this.fault ??= error;
    else console.note(`${message}; the other files go on`);
    if (fault === 'options') this.unusable.set(file, error);
  }
}

/** Has the tails read their share of rows, and gives those that have more. */
async function fill(tails: Tail[]): Promise<Tail[]> {
  const busy = tails.filter((tail) => tail.busy);
  // The files of one log take turns, since the oldest may have the header for all.
  const turns = new Map<unknown, Promise<void>>();
  for (const tail of busy) {
    const read = (): Promise<void> => tail.fill(HELD_ROWS / busy.length);
    turns.set(tail.file?.log, turns.get(tail.file?.log)?.then(read) ?? read());
  }
  await Promise.all(turns.values());
  return tails.filter((tail) => tail.busy);
}
