import { setTimeout as sleep } from 'node:timers/promises';
import { combine, type Frequencies, type FrequencyEstimator, type Key } from '@scubed/estimators';
import type { Duration } from '@scubed/sampler';
import { checkClock, checkObject, parseDuration, readClock, refuse } from '@scubed/sampler/internal';
import { CheckpointLog } from './checkpoint-log';
import { TopicError } from './errors';
import { ifStreamExists } from './faults';
import { Gate } from './gate';
import { checkpointsPlace, recordsPlace, wakeSubject } from './layout';
import { nothingSkipped, PartitionState, SKIPPED_KINDS, type Skipped } from './partition-state';
import { allPartitions, type Site } from './provision';
import { RecordStream, type Extent } from './record-stream';

/** Checkpoints read at once. A server drops a client for which too many bytes are waiting. */
const DOWNLOADS = 8;

/** Options of `topic.query`. */
export interface QueryOptions {
  /** How long workers get to catch up with what was published before the query. Default `'5s'`; may be 0. */
  wait?: Duration;
  /** Moves the window on to this clock, so that an idle topic empties. Default: to the latest record. */
  clock?: () => number;
  /** Answers from what there is when partitions are not current. Default false: the query rejects. */
  partial?: boolean;
}

/** How one partition stood in a query. */
export interface PartitionReport {
  partition: number;
  /**
   * `current`: it holds every record published before the query. `behind`: its checkpoint lacks some.
   * `missing`: it has no checkpoint that can be used. `lossy`: the window may lack records that are gone.
   */
  status: 'current' | 'behind' | 'missing' | 'lossy';
  /** Why it is not current, in words. */
  reason: string | undefined;
  /** The number of messages, published before the query, that its checkpoint lacks. */
  pending: number;
  /** The time of its latest record. */
  now: number | undefined;
  /** The number of records that it has taken in. */
  seen: number;
  skipped: Skipped;
}

/** The partitions combined, as of one time. It needs no connection, and never changes. */
export interface TopicAnswer<K extends Key = Key> {
  /** Moments, entropy, top keys and count. Each costs one query of each partition. */
  frequencies: Frequencies<K>;
  /** Whether every partition is current. If not, no estimate is of the whole, whatever its `exact` says. */
  complete: boolean;
  /** The end of the window; `undefined` before the first record. */
  now: number | undefined;
  /** The number of records taken in. */
  seen: number;
  /** The number of records that came behind their partition's latest time. */
  lateItems: number;
  skipped: Skipped;
  partitions: PartitionReport[];
}

interface Reading {
  state: PartitionState;
  pending: number;
  fault?: { status: PartitionReport['status']; reason: string };
}

export async function queryTopic<K extends Key>(site: Site, options: QueryOptions): Promise<TopicAnswer<K>> {
  checkObject('options', options, "{ wait: '10s' }");
  const { wait = '5s', clock, partial = false } = options;
  checkClock(clock);
  if (typeof partial !== 'boolean') refuse('partial', 'true or false', partial);
  const deadline = performance.now() + (wait === 0 ? 0 : parseDuration(wait, 'wait'));
  // Read first: by the time the checkpoints are here, the clock has passed records that they cannot hold.
  const asked = clock ? readClock(clock) : -Infinity;

  // All are downloaded before any is restored, which keeps their checkpoints close in time.
  const downloads = new Gate(DOWNLOADS);
  const fetched = await Promise.all(
    allPartitions(site.settings).map((at) => fetchPartition(site, at, deadline, downloads)),
  );
  const readings: Reading[] = [];
  for (const finish of fetched) readings.push(await finish());
  const shards = readings.map(({ state }) => state.estimator as FrequencyEstimator<K>);
  const time = Math.max(asked, ...shards.map((shard) => shard.now ?? -Infinity));
  const partitions = readings.map((reading, partition) => toReport(reading, partition, time));
  const faults = partitions.filter(({ status }) => status !== 'current');
  if (faults.length > 0 && !partial) {
    const lines = faults.map(
      ({ partition, status, reason }) => `partition ${partition} is ${status}: ${reason}`,
    );
    throw new TopicError(
      'incomplete',
      `the topic "${site.name}" has no whole answer\n  ${lines.join('\n  ')}`,
    );
  }

  const frequencies = combine(shards, time > -Infinity ? { time } : {});
  const skipped = nothingSkipped();
  for (const report of partitions) for (const kind of SKIPPED_KINDS) skipped[kind] += report.skipped[kind];
  const { now, seen, lateItems } = frequencies;
  return { frequencies, complete: faults.length === 0, now, seen, lateItems, skipped, partitions };
}

function toReport({ state, pending, fault }: Reading, partition: number, time: number): PartitionReport {
  const { wholeFrom, skipped, estimator } = state;
  if (time < wholeFrom) {
    const until = new Date(wholeFrom).toJSON() ?? wholeFrom;
    fault ??= {
      status: 'lossy',
      reason: `records were lost before it counted them; windows are whole from ${until}`,
    };
  }
  return {
    partition,
    status: fault?.status ?? 'current',
    reason: fault?.reason,
    pending,
    now: estimator.now,
    seen: estimator.seen,
    skipped,
  };
}

/** Waits for a partition and downloads its checkpoint. The slow restoring is left to the result. */
async function fetchPartition(
  site: Site,
  partition: number,
  deadline: number,
  downloads: Gate,
): Promise<() => Promise<Reading>> {
  const { link, name, settings } = site;
  const missing = (reason: string, pending = 0): Reading => {
    return { state: new PartitionState(settings, partition), pending, fault: { status: 'missing', reason } };
  };
  for (const { stream } of [recordsPlace(name, partition), checkpointsPlace(name, partition)]) {
    const info = await link.retry(() => ifStreamExists(link.manager.streams.info(stream)));
    if (!info) return async () => missing(`its stream ${stream} was deleted`);
  }
  const records = new RecordStream(site, partition);
  const log = new CheckpointLog(site, partition);
  const extent = await records.extent();

  async function judge(bytes: Uint8Array | undefined, served: boolean): Promise<Reading> {
    const state = log.decode(bytes);
    const pending = Math.max(extent.last - state.position.sequence, 0);
    const reason = explain(pending, extent, served);
    if (pending > 0 && !bytes) return missing(`it has no checkpoint; ${reason}`, pending);
    if (pending > 0) return { state, pending, fault: { status: 'behind', reason } };
    if (!(await records.isRewound(state.position, await records.extent()))) return { state, pending };
    return {
      state,
      pending,
      fault: { status: 'lossy', reason: 'its stream has lost messages from its end' },
    };
  }
  function ifDamaged(error: unknown): Reading {
    if (error instanceof TopicError && error.code === 'damaged') return missing(error.message, extent.last);
    throw error;
  }

  try {
    const served = await catchUp(site, partition, log, extent.last, deadline);
    const bytes = await downloads.run(() => log.download());
    return () => judge(bytes, served).catch(ifDamaged);
  } catch (error) {
    const reading = ifDamaged(error);
    return async () => reading;
  }
}

function explain(pending: number, { first, last }: Extent, served: boolean): string {
  const gone = pending - (last - first + 1);
  return (
    `${pending} ${pending === 1 ? 'message is' : 'messages are'} not counted` +
    (gone > 0 ? `, of which the server has already removed ${gone}` : '') +
    (served ? ', and its worker is still catching up' : ', and no worker answers')
  );
}

/** Asks for a checkpoint that covers `sequence`, and waits for it. Returns whether a worker answered. */
async function catchUp(
  { link, name }: Site,
  partition: number,
  log: CheckpointLog,
  sequence: number,
  deadline: number,
): Promise<boolean> {
  let served = false;
  for (let pause = 5; ((await log.latest())?.sequence ?? 0) < sequence; pause = Math.min(1.5 * pause, 200)) {
    const left = deadline - performance.now();
    // Asked again each time, since the worker may be starting, or may have been replaced.
    const timeout = Math.min(Math.max(left, 250), 1000);
    const answer = link.connection.request(wakeSubject(name, partition), String(sequence), { timeout });
    served = await answer.then(Boolean, () => false);
    if (left <= 0) break;
    await sleep(Math.min(pause, left));
  }
  return served;
}
