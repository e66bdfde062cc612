import { setTimeout as sleep } from 'node:timers/promises';
import type { JsMsg } from '@nats-io/jetstream';
import type { Subscription } from '@nats-io/transport-node';
import { partOf } from './answers';
import { Bell } from './bell';
import { CheckpointLog } from './checkpoint-log';
import { Checkpointer, type Pace } from './checkpointer';
import { Holds } from './holds';
import { REFUSALS_HEADER, summarySubject, wakeSubject } from './layout';
import type { Patience } from './link';
import type { PartitionState, Warn } from './partition-state';
import type { Site } from './provision';
import { RecordStream, stampOf } from './record-stream';
import { respond, type Reply, type Request } from './summary-wire';

/** Milliseconds before a second look at a stream. */
const RETRY = 1000;

/** Serves one partition: one loop takes in messages, and another writes checkpoints meanwhile. */
export class PartitionWorker {
  private readonly log: CheckpointLog;
  private readonly records: RecordStream;
  private readonly changed = new Bell();
  private readonly holds = new Holds();
  private readonly saver: Checkpointer;
  private stoppedAt: number | undefined;
  private started = false;

  constructor(
    private readonly site: Site,
    private readonly partition: number,
    private readonly pace: Pace,
    private readonly warn: Warn,
  ) {
    // Between start and stop, a worker waits for the server however long it takes.
    const patience: Patience = {
      goOn: (elapsed, tries) => {
        if (this.stoppedAt !== undefined) return performance.now() - this.stoppedAt < site.link.timeout;
        return this.started || elapsed < site.link.retryFor || tries < 2;
      },
      onFault: (cause) => warn('server', cause),
    };
    this.log = new CheckpointLog(site, partition, patience);
    this.records = new RecordStream(site, partition, patience);
    this.saver = new Checkpointer(this.log, this.records, pace, this.changed, warn);
  }

  /** Comes before `claim`, so that a worker which could not serve the partition does not oust one that can. */
  async prepare(): Promise<void> {
    await this.records.checkReadable();
    await this.log.checkAllowed();
    await this.saver.load();
  }

  async claim(): Promise<void> {
    await this.saver.claim();
    this.started = true;
  }

  /** Resolves after `stop` and a last checkpoint. */
  async run(): Promise<void> {
    const { link, name } = this.site;
    const subscriptions = [
      this.listen(wakeSubject(name, this.partition), async (text) => void this.saver.want(Number(text))),
      this.listen(summarySubject(name, this.partition), (text) =>
        respond(text, link.payloadLimit, (request) => this.serve(request)),
      ),
    ];
    const saving = this.saver.run(() => this.stoppedAt === undefined);
    const loops = [this.consume(), saving].map((loop) => loop.finally(() => this.stop()));
    const outcomes = await Promise.allSettled(loops);
    for (const subscription of subscriptions) subscription.unsubscribe();
    this.records.close();
    for (const outcome of outcomes.reverse()) if (outcome.status === 'rejected') throw outcome.reason;
    if (this.saver.isDirty) await this.saver.save();
  }

  stop(): void {
    this.stoppedAt ??= performance.now();
    this.holds.releaseAll();
    this.records.close();
    this.changed.ring();
  }

  private get state(): PartitionState {
    return this.saver.state;
  }

  private listen(subject: string, answer: (text: string) => Promise<Uint8Array | undefined>): Subscription {
    return this.site.link.connection.subscribe(subject, {
      callback: (error, message) => {
        if (error) return this.warn(subject, `queries cannot reach it, and will be slow: ${error.message}`);
        // The connection may have closed meanwhile.
        answer(message.string())
          .then((bytes) => message.respond(bytes))
          .catch(() => undefined);
      },
    });
  }

  private async serve(request: Request): Promise<Reply | undefined> {
    const { state, holds } = this;
    if (request.step === 'reach') await this.reach(request.sequence, performance.now() + request.within);
    else if (request.step === 'hold') await holds.hold(request.query, request.lease);
    if (this.stoppedAt !== undefined) return undefined;
    const { progress } = state;
    if (request.step !== 'answer') return { progress };
    holds.release(request.query);
    if ((progress.now ?? -Infinity) > (request.time ?? -Infinity)) return { progress };
    return { progress, part: partOf(state.counters, request.asked, request.time) };
  }

  private async reach(sequence: number, deadline: number): Promise<void> {
    // A partition that has answered once should not be `missing` if its worker dies the next moment.
    const unsaved = (): boolean => sequence > 0 && this.saver.owesFirst;
    if (unsaved()) this.saver.want(sequence);
    while (this.state.position.sequence < sequence || unsaved()) {
      const left = deadline - performance.now();
      if (!(left > 0) || this.stoppedAt !== undefined) return;
      await this.changed.wait(left);
    }
  }

  private async consume(): Promise<void> {
    const { records, state } = this;
    const take = (message: JsMsg): Promise<void> => this.holds.whenFree(() => this.take(message));
    let end = 0;
    while (this.stoppedAt === undefined) {
      if (!records.isOpen) await this.seek();
      else if ((await records.fetch(this.pace.buffer, take)) === 0 && records.isOpen) {
        // Silence means idleness only if the stream ends here.
        const { last } = await records.extent();
        if (last === state.position.sequence) continue;
        // Nothing will come of a hole at the stream's end. While it grows, a producer may yet explain it.
        if (last === end && (await records.isHole(state.position.sequence, last)))
          this.skipTo(last, Date.now());
        end = last;
        records.close();
        await records.checkMayFetch();
      }
    }
  }

  private async seek(): Promise<void> {
    const { records, state } = this;
    let extent = await records.extent();
    let rewound = await records.isRewound(state.position, extent);
    if (rewound) {
      // A loss cannot be taken back, and a leader that was just elected or deposed may be behind for a moment.
      await sleep(RETRY);
      extent = await records.extent();
      rewound = await records.isRewound(state.position, extent);
    }
    if (rewound) {
      // Records are numbered, so those that are read again are not counted again.
      this.warn('rewound', 'its stream has lost messages from its end, so it is read again from the start');
      state.lose(extent.first - 1, Date.now());
      this.saver.noteRewind();
    } else if (extent.first > extent.last) this.skipTo(extent.last, Date.now());
    this.changed.ring();
    await this.saver.trim(extent);
    if (await records.open(state.position.sequence)) return;
    await this.log.checkOwner();
    await records.evict();
    if (await records.open(state.position.sequence)) return;
    this.warn(
      'consumers',
      'waiting for a place among the consumers of its stream, which max_consumers limits',
    );
    await this.site.link.changed.wait(RETRY);
  }

  private take(message: JsMsg): void {
    const position = { sequence: message.seq, stamp: stampOf(message) };
    if (position.sequence <= this.state.position.sequence) return this.records.close();
    const hole = position.sequence - 1 - this.state.position.sequence;
    const refusals = Number(message.headers?.get(REFUSALS_HEADER)) || 0;
    if (hole > refusals) this.skipTo(position.sequence - 1, position.stamp);
    this.state.take(message.data, position, this.warn);
    this.saver.noteMessage(message.data.length);
  }

  private skipTo(sequence: number, stamp: number): void {
    const from = this.state.position.sequence + 1;
    if (sequence < from) return;
    this.warn(
      'removed',
      `messages ${from} to ${sequence} were removed from its stream before they were counted`,
    );
    this.state.lose(sequence, stamp);
    // If a successor removed them, this write finds that out.
    this.saver.want(sequence);
  }
}
