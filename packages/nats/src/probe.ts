import { setTimeout as sleep } from 'node:timers/promises';
import { CheckpointLog } from './checkpoint-log';
import { TopicError } from './errors';
import { ifStreamExists } from './faults';
import type { Gate } from './gate';
import { wakeSubject } from './layout';
import type { Patience } from './link';
import { PartitionState, type Progress, type Skipped } from './partition-state';
import type { Site } from './provision';
import { extentOf, RecordStream, type Extent } from './record-stream';
import { askWorker } from './summary-wire';

/** How one partition stood in a query. */
export interface PartitionReport {
  partition: number;
  /**
   * `current`: it holds every record published before the query. `behind`: it lacks some.
   * `missing`: nothing of it can be read. `lossy`: the window may lack records that are gone.
   */
  status: 'current' | 'behind' | 'missing' | 'lossy';
  /** Why it is not current, in words. */
  reason: string | undefined;
  /** The number of messages, published before the query, that it has not counted. */
  pending: number;
  /** Where its answer came from. */
  source: 'worker' | 'checkpoint';
  /** The time of its latest record. */
  now: number | undefined;
  /** The number of records that it has taken in. */
  seen: number;
  skipped: Skipped;
}

/** One query's dealings with one partition. What fails for this partition alone makes it `missing`. */
export class Probe {
  /** Whether the partition is read from its worker, and not from a checkpoint. */
  live = false;
  private readonly records: RecordStream;
  private readonly log: CheckpointLog;
  private readonly patience: Patience;
  private extent: Extent | undefined;
  private served = false;
  private bytes: Uint8Array | undefined;
  private restored: PartitionState | undefined;
  private missing: string | undefined;

  constructor(
    private readonly site: Site,
    readonly partition: number,
    private readonly deadline: number,
    private readonly downloads: Gate,
  ) {
    const { link } = site;
    this.patience = {
      goOn: (elapsed, tries) =>
        performance.now() < deadline || elapsed < link.timeout || (tries < 3 && elapsed < link.retryFor),
    };
    this.records = new RecordStream(site, partition, this.patience);
    this.log = new CheckpointLog(site, partition, this.patience);
  }

  /** Notes where the stream ends, and waits for a worker or a checkpoint to get there. */
  async reach(mayBeLive: boolean): Promise<void> {
    await this.guard(async () => {
      const { link } = this.site;
      for (const { stream } of [this.log, this.records]) {
        const info = await link.retry(() => ifStreamExists(link.streamInfo(stream)), this.patience);
        if (!info) return void (this.missing = `its stream ${stream} was deleted`);
        if (stream === this.records.stream) this.extent = extentOf(info);
      }
    });
    await this.catchUp(mayBeLive);
  }

  /** Goes over to the checkpoint, after its worker has failed to answer. */
  fallBack(): Promise<void> {
    this.live = false;
    return this.catchUp(false);
  }

  /** The state in the checkpoint, or an empty one. Restoring is slow, so it waits for the first call. */
  get state(): PartitionState {
    try {
      this.restored ??= this.log.decode(this.bytes);
    } catch (error) {
      this.noteFault(error);
    }
    return (this.restored ??= new PartitionState(this.site.settings, this.partition));
  }

  /** How the partition stands against the end that its stream had when the query began, in a window up to `time`. */
  async judge(progress: Progress, time = -Infinity): Promise<PartitionReport> {
    const { partition, extent, live } = this;
    const { position, wholeFrom, skipped, now, seen } = progress;
    const pending = Math.max((extent?.last ?? 0) - position.sequence, 0);
    const source = live ? 'worker' : 'checkpoint';
    const report = (status: PartitionReport['status'], reason?: string): PartitionReport => ({
      partition,
      status,
      reason,
      pending,
      source,
      now,
      seen,
      skipped,
    });
    const rewound = pending === 0 && (await this.guard(() => this.isRewound(progress)));
    if (this.missing !== undefined) return report('missing', this.missing);
    if (rewound) return report('lossy', 'its stream has lost messages from its end');
    if (extent && pending > 0) {
      const reason = explain(pending, extent, this.served);
      const absent = !this.bytes && (!live || position.sequence === 0);
      return absent ? report('missing', `it has no checkpoint; ${reason}`) : report('behind', reason);
    }
    if (time >= wholeFrom) return report('current');
    const until = new Date(wholeFrom).toJSON() ?? wholeFrom;
    return report('lossy', `records were lost before it counted them; windows are whole from ${until}`);
  }

  private async isRewound({ position }: Progress): Promise<boolean> {
    const extent = await this.records.extent();
    // To check an earlier message means to download it. A worker that reads on has checked it already.
    return !(this.live && extent.last > position.sequence) && this.records.isRewound(position, extent);
  }

  private catchUp(mayBeLive: boolean): Promise<void> {
    return this.guard(async () => {
      const { site, partition } = this;
      const sequence = this.extent?.last ?? 0;
      for (let pause = 5; ; pause = Math.min(1.5 * pause, 200)) {
        // Asked again each time, since the worker may be starting, or may have been replaced.
        const left = Math.max(this.deadline - performance.now(), 0);
        const within = Math.min(left, site.link.timeout / 2);
        const reply = mayBeLive
          ? await askWorker(site, partition, { step: 'reach', sequence, within })
          : undefined;
        this.live = this.served = reply !== undefined;
        if ((reply?.progress.position ?? (await this.log.latest()) ?? { sequence: 0 }).sequence >= sequence)
          break;
        if (!reply) this.served = await this.wake(sequence, left);
        if (left === 0) break;
        await sleep(Math.min(pause, left));
      }
      if (!this.live) this.bytes = await this.downloads.run(() => this.log.download());
    });
  }

  /** Asks for a checkpoint that covers `sequence`. Returns whether a worker answered. */
  private wake(sequence: number, left: number): Promise<boolean> {
    const { link, name } = this.site;
    const timeout = Math.min(Math.max(left, 250), 1000);
    const answer = link.connection.request(wakeSubject(name, this.partition), String(sequence), { timeout });
    return answer.then(Boolean, () => false);
  }

  private async guard<T>(step: () => Promise<T>): Promise<T | undefined> {
    try {
      return this.missing === undefined ? await step() : undefined;
    } catch (error) {
      return void this.noteFault(error);
    }
  }

  private noteFault(error: unknown): void {
    if (!(error instanceof TopicError)) throw error;
    const offline = error.code === 'unreachable' && this.site.link.connected;
    if (!offline && error.code !== 'damaged') throw error;
    this.missing = error.message;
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
