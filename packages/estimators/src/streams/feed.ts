import type { Duration, Time, WindowSpec } from '@scubed/sampler';
import { checkObject, checkTime, checkWindow, parseDuration, refuse } from '@scubed/sampler/internal';
import { Pacer } from './pacer';
import { Schedule } from './schedule';
import { openCursor, type Source } from './source';

/** What `feed` fills: any sampler, estimator or exact twin, or a producer of `scubed/nats`. */
export interface FeedTarget {
  add(...values: never[]): unknown;
  advance?(time: Time): void;
  readonly window?: WindowSpec;
}

/** Why and when `feed` calls `report`. */
export interface FeedReport {
  /** `every.items`, `every.duration`, `interval`, or the end of the source. */
  reason: 'items' | 'time' | 'interval' | 'end';
  /** The number of records fed so far. */
  records: number;
  /** The boundary of a `'time'` report. Otherwise the greatest time so far, if the `time` option is set. */
  time: number | undefined;
}

/** Options of `feed`. */
export interface FeedOptions<R> {
  /** A record's time. A time window needs this or a clock of its own. */
  time?: (record: R) => Time;
  /** Adds one record. Default: `target.add(record, time)`. If it returns a promise, reading waits. */
  add?: (record: R, time: number | undefined) => unknown;
  /** Reports after every so many records, or at each multiple of a duration in the records' own time. */
  every?: WindowSpec;
  /** Reports whenever this much real time has passed without a report, also while the source is silent. */
  interval?: Duration;
  /** Query the target here. No record is added until it has returned, or its promise has settled. */
  report?: (report: FeedReport) => unknown;
  /** Ends the source, and rejects with the signal's reason. The target keeps what it has taken. */
  signal?: AbortSignal;
}

/** How many records pass between looks at the real clock. */
const STRIDE = 256;

/**
 * Feeds a source whose values are arrays of records, which spares an `await` for each record. Reports fall
 * where they would without batches. O(1) a record.
 */
export function feed<R>(
  target: FeedTarget,
  source: Source<Iterable<R>>,
  options: FeedOptions<R> & { batches: true },
): Promise<FeedReport>;
/**
 * Feeds a sampler or estimator from a source, and resolves to the last report. It reads a record only when
 * it has added the one before, so memory is O(1) beyond the source's own buffer. One `await` a record.
 */
export function feed<R>(
  target: FeedTarget,
  source: Source<R>,
  options?: FeedOptions<R> & { batches?: false },
): Promise<FeedReport>;
export async function feed<R>(
  target: FeedTarget,
  source: Source<R | Iterable<R>>,
  options: FeedOptions<R> & { batches?: boolean } = {},
): Promise<FeedReport> {
  const { schedule, interval } = checkOptions(target, options);
  const {
    signal,
    time: timeOf,
    add = (record, time) => target.add(record as never, time as never),
  } = options;
  const cursor = openCursor(source);
  const pacer = new Pacer(interval, signal);

  async function report(reason: FeedReport['reason'], time = schedule.latest): Promise<FeedReport> {
    signal?.throwIfAborted();
    const made = { reason, records: schedule.seen, time };
    await options.report?.(made);
    pacer.restart();
    return made;
  }
  const onDue = async (): Promise<void> => void (await report('interval'));

  let reading = false;
  try {
    for (;;) {
      signal?.throwIfAborted();
      reading = true;
      const step = await pacer.wait(cursor.next(), onDue);
      reading = false;
      if (step.done) break;
      for (const record of options.batches ? checkBatch<R>(step.value) : [step.value as R]) {
        const time = timeOf && checkTime(timeOf(record), 'the result of time()');
        if (time !== undefined && time > schedule.due) {
          for (const boundary of schedule.pass(time)) {
            target.advance?.(boundary);
            await report('time', boundary);
          }
        }
        signal?.throwIfAborted();
        const added = add(record, time);
        if (added instanceof Promise) await pacer.wait(added, onDue);
        if (schedule.take(1, time)) await report('items');
        if (schedule.seen % STRIDE === 0) await pacer.breathe();
        if (pacer.due) await onDue();
      }
    }
    await cursor.close(true);
    return await report('end');
  } catch (error) {
    // The first error is the one to tell. A generator that is stuck in a read cannot be waited for.
    const closed = cursor.close(false).catch(() => undefined);
    if (!reading) await closed;
    throw error;
  } finally {
    pacer.stop();
  }
}

function checkBatch<R>(batch: unknown): Iterable<R> {
  if (typeof batch === 'object' && batch !== null && Symbol.iterator in batch) return batch as Iterable<R>;
  return refuse('each value of source', 'an array of records when batches is true', batch);
}

function checkOptions<R>(
  target: FeedTarget,
  options: FeedOptions<R>,
): { schedule: Schedule; interval: number | undefined } {
  if (typeof target?.add !== 'function') refuse('target', 'a sampler or an estimator', target);
  checkObject('options', options, '{ every: { items: 1000 }, report }');
  for (const name of ['time', 'add', 'report'] as const) {
    const value = options[name];
    if (value !== undefined && typeof value !== 'function') refuse(name, 'a function', value);
  }
  if (options.signal !== undefined && typeof options.signal?.throwIfAborted !== 'function') {
    refuse('signal', 'an AbortSignal', options.signal);
  }
  if (!options.add && target.add.length > 2) {
    refuse('add', 'a function for this target, such as ([u, v], time) => graph.add(u, v, time)', undefined);
  }
  const every = options.every === undefined ? undefined : checkWindow(options.every, 'every');
  const interval = options.interval === undefined ? undefined : parseDuration(options.interval, 'interval');
  if ((every || interval) && !options.report)
    refuse('report', 'a function, with every or interval', undefined);
  if (every && 'duration' in every && !options.time) {
    refuse('time', 'a function, with every.duration; interval goes by real time', undefined);
  }
  const { window } = target;
  const span = window && 'duration' in window ? { duration: parseDuration(window.duration) } : undefined;
  return { schedule: new Schedule(every, span), interval };
}
