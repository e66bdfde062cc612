import type { JsMsg } from '@nats-io/jetstream';
import { Bell } from './bell';
import { CheckpointLog } from './checkpoint-log';
import type { Gate } from './gate';
import { wakeSubject } from './layout';
import type { Patience } from './link';
import type { PartitionState, Warn } from './partition-state';
import type { Site } from './provision';
import { RecordStream, stampOf } from './record-stream';

/** What the partitions of one worker have in common. */
export interface Shared {
  /** Milliseconds between checkpoints. */
  interval: number;
  /** Each partition's share of the bytes that may be on their way from the server. */
  buffer: number;
  /** Snapshots hold the thread, so many at once would make each other's requests time out. */
  saves: Gate;
}

/** Serves one partition: one loop takes in messages, and another writes checkpoints meanwhile. */
export class PartitionWorker {
  private readonly log: CheckpointLog;
  private readonly records: RecordStream;
  private readonly changed = new Bell();
  private state!: PartitionState;
  private savedRevision = 0;
  private savedSequence = 0;
  /** The earliest sequence number, beyond the checkpoint, that a query waits for. */
  private wanted = Infinity;
  private stoppedAt: number | undefined;
  private started = false;

  constructor(
    private readonly site: Site,
    private readonly partition: number,
    private readonly shared: Shared,
    private readonly warn: Warn,
  ) {
    // Between start and stop, a worker waits for the server however long it takes.
    const patience: Patience = {
      goOn: (elapsed) => {
        if (this.stoppedAt !== undefined) return performance.now() - this.stoppedAt < site.link.timeout;
        return this.started || elapsed < site.link.timeout;
      },
      onFault: (cause) => warn('server', cause),
    };
    this.log = new CheckpointLog(site, partition, patience);
    this.records = new RecordStream(site, partition, patience);
  }

  /** Comes before `claim`, so that a worker which cannot use a checkpoint does not oust one that can. */
  async load(): Promise<void> {
    this.state = this.log.decode(await this.log.download());
    this.savedSequence = this.state.position.sequence;
  }

  async claim(): Promise<void> {
    if (await this.log.claim()) await this.load();
    this.started = true;
  }

  /** Resolves after `stop` and a last checkpoint. */
  async run(): Promise<void> {
    const subscription = this.site.link.connection.subscribe(wakeSubject(this.site.name, this.partition), {
      callback: (error, message) => {
        if (error) return this.warn('wake', `queries cannot ask for checkpoints: ${error.message}`);
        const sequence = Number(message.string());
        if (sequence > this.savedSequence) this.wanted = Math.min(this.wanted, sequence);
        this.changed.ring();
        message.respond();
      },
    });
    const loops = [this.consume(), this.checkpoint()].map((loop) => loop.finally(() => this.stop()));
    const outcomes = await Promise.allSettled(loops);
    subscription.unsubscribe();
    this.records.close();
    for (const outcome of outcomes.reverse()) if (outcome.status === 'rejected') throw outcome.reason;
    if (this.isDirty) await this.save();
  }

  stop(): void {
    this.stoppedAt ??= performance.now();
    this.records.close();
    this.changed.ring();
  }

  private get isDirty(): boolean {
    return this.state.revision !== this.savedRevision;
  }

  private async consume(): Promise<void> {
    const { records, state } = this;
    while (this.stoppedAt === undefined) {
      if (!records.isOpen) await this.seek();
      else if (
        (await records.fetch(this.shared.buffer, (message) => this.take(message))) === 0 &&
        records.isOpen
      ) {
        // Silence means idleness only if the stream ends here.
        if ((await records.extent()).last !== state.position.sequence) records.close();
      }
    }
  }

  private async seek(): Promise<void> {
    const { records, state } = this;
    const extent = await records.extent();
    if (await records.isRewound(state.position, extent)) {
      // Records are numbered, so those that are read again are not counted again.
      this.warn('rewound', 'its stream has lost messages from its end, so it is read again from the start');
      state.lose(extent.first - 1, Date.now());
    } else if (extent.first > extent.last) this.skipTo(extent.last, Date.now());
    this.changed.ring();
    await records.open(state.position.sequence);
  }

  private take(message: JsMsg): void {
    const position = { sequence: message.seq, stamp: stampOf(message) };
    if (position.sequence <= this.state.position.sequence) return this.records.close();
    this.skipTo(position.sequence - 1, position.stamp);
    this.state.take(message.data, position, this.warn);
    this.changed.ring();
  }

  private skipTo(sequence: number, stamp: number): void {
    const from = this.state.position.sequence + 1;
    if (sequence < from) return;
    this.warn(
      'removed',
      `messages ${from} to ${sequence} were removed from its stream before they were counted`,
    );
    this.state.lose(sequence, stamp);
  }

  private async checkpoint(): Promise<void> {
    let due = performance.now() + this.shared.interval;
    let rested = 0;
    while (this.stoppedAt === undefined) {
      const now = performance.now();
      const asked = this.isDirty && this.wanted <= this.state.position.sequence;
      const next = asked ? Math.min(rested, due) : due;
      if (now < next) await this.changed.wait(next - now);
      else {
        await (this.isDirty ? this.save() : this.log.checkClaim());
        const end = performance.now();
        // However often queries ask, at least half of the time is left for records.
        rested = end + (end - now);
        due = end + this.shared.interval;
      }
    }
  }

  private async save(): Promise<void> {
    const { revision, position } = await this.shared.saves.run(async () => {
      const saved = { revision: this.state.revision, position: this.state.position };
      await this.log.save(this.state);
      return saved;
    });
    this.savedRevision = revision;
    this.savedSequence = position.sequence;
    if (this.wanted <= position.sequence) this.wanted = Infinity;
  }
}
