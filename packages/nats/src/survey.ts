/** What both kinds of query promise: which partitions hold all that was published before, and which do not. */
import type { Duration } from '@scubed/sampler';
import { checkClock, checkObject, parseDuration, readClock, refuse } from '@scubed/sampler/internal';
import { TopicError } from './errors';
import { Gate } from './gate';
import { nothingSkipped, SKIPPED_KINDS, type Progress, type Skipped } from './partition-state';
import { Probe, type PartitionReport } from './probe';
import { allPartitions, type Site } from './provision';

/** Checkpoints read at once. A server drops a client for which too many bytes are waiting. */
const DOWNLOADS = 8;

/** Options of `topic.query` and `topic.summary`. */
export interface QueryOptions {
  /** How long workers get to catch up with what was published before the query. Default `'5s'`; may be 0. */
  wait?: Duration;
  /** Moves the window on to this clock, so that an idle topic empties. Default: to the latest record. */
  clock?: () => number;
  /** Answers from what there is when partitions are not current. Default false: the query rejects. */
  partial?: boolean;
}

/** How the topic stood in a query. */
export interface TopicStatus {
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

export function latest(times: (number | undefined)[]): number | undefined {
  const known = times.filter((time) => time !== undefined);
  return known.length > 0 ? Math.max(...known) : undefined;
}

export class Survey {
  readonly probes: Probe[];
  /** The clock's time, if there is one. The window ends no earlier. */
  readonly least: number | undefined;
  private readonly partial: boolean;

  constructor(
    private readonly site: Site,
    options: QueryOptions,
  ) {
    checkObject('options', options, "{ wait: '10s' }");
    const { wait = '5s', clock, partial = false } = options;
    checkClock(clock);
    if (typeof partial !== 'boolean') refuse('partial', 'true or false', partial);
    const deadline = performance.now() + (wait === 0 ? 0 : parseDuration(wait, 'wait'));
    // Read first: by the time the answers are here, the clock has passed records that they cannot hold.
    this.least = clock && readClock(clock);
    this.partial = partial;
    const downloads = new Gate(DOWNLOADS, site.link.retryFor);
    this.probes = allPartitions(site.settings).map((at) => new Probe(site, at, deadline, downloads));
  }

  /** All checkpoints are downloaded before any is restored, which keeps them close in time. */
  async reach(mayBeLive: boolean): Promise<void> {
    await Promise.all(this.probes.map((probe) => probe.reach(mayBeLive)));
  }

  /** Throws unless every partition is current, or a part will do. */
  async conclude(progress: Progress[], now: number | undefined): Promise<TopicStatus> {
    const partitions = await Promise.all(this.probes.map((probe, at) => probe.judge(progress[at], now)));
    const faults = partitions.filter(({ status }) => status !== 'current');
    if (faults.length > 0 && !this.partial) {
      const lines = faults.map(
        ({ partition, status, reason }) => `partition ${partition} is ${status}: ${reason}`,
      );
      throw new TopicError(
        'incomplete',
        `the topic "${this.site.name}" has no whole answer\n  ${lines.join('\n  ')}`,
      );
    }

    const skipped = nothingSkipped();
    for (const report of partitions) for (const kind of SKIPPED_KINDS) skipped[kind] += report.skipped[kind];
    const sum = (field: 'seen' | 'lateItems'): number =>
      progress.reduce((total, one) => total + one[field], 0);
    return {
      complete: faults.length === 0,
      now,
      seen: sum('seen'),
      lateItems: sum('lateItems'),
      skipped,
      partitions,
    };
  }
}
