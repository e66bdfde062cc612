import { decodeSnapshot, encodeSnapshot, refuse, StateReader } from '@scubed/sampler/internal';
import { Counters } from './counters';
import { messageOf, TopicError } from './errors';
import { placeKey } from './layout';
import { columnsOf, decodeBatch, type RecordBatch } from './message';
import type { Settings } from './settings';

/** A silent producer is remembered for the topic's retention, and at least for this many milliseconds. */
const LEAST_MEMORY = 3_600_000;

/** Reports something amiss. `kind` groups the warnings that would only repeat each other. */
export type Warn = (kind: string, message: string) => void;

/** The number of a producer's next record, and the server's time for its last message. */
interface Heard {
  next: number;
  stamp: number;
}

/** What was left out of a partition, or of all, since the topic was created. */
export interface Skipped {
  /** Messages that could not be read, or held keys of another partition. */
  malformed: number;
  /** Records that came again, after a retry or from a producer that was run again. */
  repeated: number;
  /** Records more than `skew` ahead of the server's clock. */
  future: number;
  /** Records so late that they had already left the window. */
  expired: number;
}

export function nothingSkipped(): Skipped {
  return { malformed: 0, repeated: 0, future: 0, expired: 0 };
}

export const SKIPPED_KINDS = Object.keys(nothingSkipped()) as (keyof Skipped)[];

/** A place in a partition's stream: a message's sequence number, and the server's time for it. */
export interface Position {
  sequence: number;
  stamp: number;
}

/** How far a partition has come, without its estimators. */
export interface Progress {
  position: Position;
  skipped: Skipped;
  /** The time from which the window can hold no lost record. */
  wholeFrom: number;
  now: number | undefined;
  seen: number;
  lateItems: number;
}

/**
 * All that a checkpoint holds. It depends on the stored messages alone, and on no clock of the worker's, so
 * any worker that reads them, from any checkpoint, comes to the same state.
 */
export class PartitionState {
  position: Position = { sequence: 0, stamp: 0 };
  readonly skipped = nothingSkipped();
  /** Counts changes, so that an idle partition writes no checkpoints. */
  revision = 0;
  /** The latest time that a record lost before the last batch can have had. */
  private lostBefore = -Infinity;
  /** The same for a loss that no batch has followed yet, where only the clock gives a bound. */
  private lostSince = -Infinity;
  /** When the stream last lost messages. That explains a gap in the numbers of a producer heard before. */
  private lostAt = -Infinity;
  /** By id, the longest silent first. */
  private readonly producers = new Map<string, Heard>();

  constructor(
    private readonly settings: Settings,
    private readonly partition: number,
    readonly counters = new Counters(settings, partition),
  ) {}

  /** Throws if the bytes are damaged, or are not of this partition and these settings. */
  static decode(bytes: Uint8Array, settings: Settings, partition: number): PartitionState {
    const stored = new StateReader(decodeSnapshot(bytes));
    stored.expect(stored.value('partition') === partition, 'partition');
    stored.expect(stored.value('partitions') === settings.partitions, 'partitions');
    const state = new PartitionState(settings, partition, new Counters(settings, partition, stored));
    state.position = { sequence: stored.whole('sequence'), stamp: stored.number('stamp') };
    for (const name of SKIPPED_KINDS) state.skipped[name] = stored.part('skipped').whole(name);
    state.lostBefore = stored.number('lostBefore');
    state.lostSince = stored.number('lostSince');
    state.lostAt = stored.number('lostAt');
    for (const entry of stored.parts('producers')) {
      state.producers.set(String(entry.value('id')), {
        next: entry.whole('next'),
        stamp: entry.number('stamp'),
      });
    }
    return state;
  }

  encode(): Uint8Array {
    return encodeSnapshot({
      partition: this.partition,
      partitions: this.settings.partitions,
      ...this.position,
      skipped: this.skipped,
      lostBefore: this.lostBefore,
      lostSince: this.lostSince,
      lostAt: this.lostAt,
      producers: Array.from(this.producers, ([id, heard]) => ({ id, ...heard })),
      ...this.counters.save(),
    });
  }

  get progress(): Progress {
    const { now, seen, lateItems } = this.counters.frequencies;
    const wholeFrom = Math.max(this.lostBefore, this.lostSince) + this.settings.window.duration;
    return { position: this.position, skipped: { ...this.skipped }, wholeFrom, now, seen, lateItems };
  }

  /** Notes that records from before `stamp` are gone for good, and goes on after `sequence`. */
  lose(sequence: number, stamp: number): void {
    this.noteLoss(stamp);
    this.lostAt = stamp;
    this.position = { sequence, stamp: 0 };
    this.revision++;
  }

  /** Takes in the stream's next message. */
  take(bytes: Uint8Array, position: Position, warn: Warn): void {
    let batch: RecordBatch | undefined;
    try {
      batch = this.read(bytes);
    } catch (error) {
      // One stray message must not stop a partition. But a newer producer's holds real records.
      if (error instanceof TopicError) this.noteLoss(position.stamp);
      this.skipped.malformed++;
      warn('malformed', `skipped malformed message ${position.sequence}: ${messageOf(error)}`);
    }
    if (batch) this.count(batch, position.stamp, warn);
    this.position = position;
    this.revision++;
  }

  private noteLoss(stamp: number): void {
    this.lostSince = Math.max(this.lostSince, stamp + this.settings.skew);
  }

  private read(bytes: Uint8Array): RecordBatch {
    const batch = decodeBatch(bytes, columnsOf(this.settings));
    const { partitions } = this.settings;
    const stray = batch.keys.find((key) => placeKey(key, partitions) !== this.partition);
    if (stray !== undefined) refuse('each key', `one of partition ${this.partition} of ${partitions}`, stray);
    return batch;
  }

  private count(batch: RecordBatch, stamp: number, warn: Warn): void {
    const { producer, first, keys, times, reached = Infinity } = batch;
    const { counters, skipped, settings } = this;
    const estimator = counters.frequencies;
    const of = `records of producer ${producer}`;
    const heard = this.hear(producer, first + keys.length, stamp) ?? { next: first, stamp };
    if (first > heard.next && heard.stamp > this.lostAt) {
      this.noteLoss(stamp);
      warn('lost', `${first - heard.next} ${of} never arrived`);
    }
    const from = Math.min(Math.max(heard.next - first, 0), keys.length);
    const horizon = stamp + settings.skew;
    const { seen } = estimator;
    let future = 0;
    for (let at = from; at < keys.length; at++) {
      if (times[at] <= horizon) counters.add(batch, at);
      else future++;
    }
    if (reached <= horizon) counters.advance(reached);
    const taken = estimator.seen - seen;
    const expired = keys.length - from - future - taken;
    skipped.repeated += from;
    skipped.future += future;
    skipped.expired += expired;
    if (future > 0) warn('future', `skipped ${future} ${of} that are ahead of the server's clock`);
    if (expired > 0) warn('expired', `skipped ${expired} ${of} that had already left the window`);
    if (taken === 0) return;
    // Lost records came before these, so their times tell more than the clock when old data is replayed.
    const bound = Math.min(this.lostSince, (estimator.now as number) + settings.skew);
    this.lostBefore = Math.max(this.lostBefore, bound);
    this.lostSince = -Infinity;
  }

  /** Notes that a producer has sent its records up to `end`. Returns what was known of it before. */
  private hear(producer: string, end: number, stamp: number): Heard | undefined {
    const { producers } = this;
    const before = producers.get(producer);
    producers.delete(producer);
    producers.set(producer, { next: Math.max(before?.next ?? 0, end), stamp });
    for (const [id, heard] of producers) {
      if (stamp - heard.stamp <= Math.max(this.settings.retention, LEAST_MEMORY)) break;
      producers.delete(id);
    }
    return before;
  }
}
