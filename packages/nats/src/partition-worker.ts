import type { JsMsg } from '@nats-io/jetstream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Subscription } from '@nats-io/transport-node';
import { partOf } from './answers';
import { Bell } from './bell';
import { CheckpointLog, NoRoom } from './checkpoint-log';
import type { Gate } from './gate';
import { Holds } from './holds';
import { summarySubject, wakeSubject } from './layout';
import type { Patience } from './link';
import type { PartitionState, Warn } from './partition-state';
import type { Site } from './provision';
import { RecordStream, stampOf } from './record-stream';
import { respond, type Reply, type Request } from './summary-wire';

/** Milliseconds before another try at what a limit of the server has prevented. */
const RETRY = 1000;

/** About what the server stores with each message. */
const MESSAGE_OVERHEAD = 64;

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
  private readonly holds = new Holds();
  private state!: PartitionState;
  private savedRevision = 0;
  private savedSequence = 0;
  /** The earliest sequence number, beyond the checkpoint, that a query waits for. */
  private wanted = Infinity;
  /** The bytes at which the records' stream is full, and those taken from it since the last checkpoint. */
  private room = Infinity;
  private unsavedBytes = 0;
  private stoppedAt: number | undefined;
  private started = false;
  private noRoom = false;

  constructor(
    private readonly site: Site,
    private readonly partition: number,
    private readonly shared: Shared,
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
  }

  /** Comes before `claim`, so that a worker which could not serve the partition does not oust one that can. */
  async prepare(): Promise<void> {
    await this.records.checkReadable();
    await this.log.checkAllowed();
    await this.load();
  }

  async claim(): Promise<void> {
    if (await this.withRoom(() => this.log.claim())) await this.load();
    this.started = true;
  }

  private async load(): Promise<void> {
    this.state = this.log.decode(await this.log.download());
    this.savedSequence = this.state.position.sequence;
  }

  /** Resolves after `stop` and a last checkpoint. */
  async run(): Promise<void> {
    const { link, name } = this.site;
    const subscriptions = [
      this.listen(wakeSubject(name, this.partition), async (text) => void this.want(Number(text))),
      this.listen(summarySubject(name, this.partition), (text) =>
        respond(text, link.payloadLimit, (request) => this.serve(request)),
      ),
    ];
    const loops = [this.consume(), this.checkpoint()].map((loop) => loop.finally(() => this.stop()));
    const outcomes = await Promise.allSettled(loops);
    for (const subscription of subscriptions) subscription.unsubscribe();
    this.records.close();
    for (const outcome of outcomes.reverse()) if (outcome.status === 'rejected') throw outcome.reason;
    if (this.isDirty) await this.save();
  }

  stop(): void {
    this.stoppedAt ??= performance.now();
    this.holds.releaseAll();
    this.records.close();
    this.changed.ring();
  }

  private get isDirty(): boolean {
    return this.state.revision !== this.savedRevision;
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

  /** Brings the next checkpoint forward to when it covers this message. */
  private want(sequence: number): void {
    if (sequence > this.savedSequence) this.wanted = Math.min(this.wanted, sequence);
    this.changed.ring();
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
    const unsaved = (): boolean => sequence > 0 && this.savedSequence === 0 && !this.noRoom;
    if (unsaved()) this.want(sequence);
    while (this.state.position.sequence < sequence || unsaved()) {
      const left = deadline - performance.now();
      if (!(left > 0) || this.stoppedAt !== undefined) return;
      await this.changed.wait(left);
    }
  }

  private async consume(): Promise<void> {
    const { records, state } = this;
    const take = (message: JsMsg): Promise<void> => this.holds.whenFree(() => this.take(message));
    while (this.stoppedAt === undefined) {
      if (!records.isOpen) await this.seek();
      else if ((await records.fetch(this.shared.buffer, take)) === 0 && records.isOpen) {
        // Silence means idleness only if the stream ends here.
        if ((await records.extent()).last === state.position.sequence) continue;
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
      this.savedSequence = 0;
    } else if (extent.first > extent.last) this.skipTo(extent.last, Date.now());
    this.changed.ring();
    this.room = extent.room;
    await this.trim();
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
    this.skipTo(position.sequence - 1, position.stamp);
    this.state.take(message.data, position, this.warn);
    this.unsavedBytes += message.data.length + MESSAGE_OVERHEAD;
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
      const crowded = this.unsavedBytes > this.room / 4;
      const asked = this.isDirty && (crowded || this.wanted <= this.state.position.sequence);
      const next = asked ? Math.min(rested, due) : due;
      if (now < next) await this.changed.wait(next - now);
      else {
        try {
          await (this.isDirty ? this.save() : this.log.checkClaim());
          this.noRoom = false;
        } catch (error) {
          if (!(error instanceof NoRoom)) throw error;
          this.warn('room', `it goes on without checkpoints, since ${error.message}`);
          this.noRoom = true;
        }
        this.changed.ring();
        const end = performance.now();
        // However often queries ask, at least half of the time is left for records.
        rested = end + (end - now) + (this.noRoom ? RETRY : 0);
        due = end + this.shared.interval;
      }
    }
  }

  private async save(): Promise<void> {
    const { revision, position } = await this.shared.saves.run(() =>
      this.withRoom(async () => {
        const saved = { revision: this.state.revision, position: this.state.position };
        const bytes = this.unsavedBytes;
        await this.log.save(this.state);
        this.unsavedBytes -= bytes;
        return saved;
      }),
    );
    this.savedRevision = revision;
    this.savedSequence = position.sequence;
    if (this.wanted <= position.sequence) this.wanted = Infinity;
    await this.trim();
  }

  /** Keeps half of a limited stream free for producers, by removing records that a checkpoint covers. */
  private async trim(): Promise<void> {
    if (this.room === Infinity) return;
    const { bytes, room } = await this.records.extent();
    this.room = room;
    if (bytes > room / 2) await this.records.trim(this.savedSequence);
  }

  /** If the server is full, gives up all that the partition can spare, and writes once more. */
  private async withRoom<T>(write: () => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await write();
      } catch (error) {
        if (!(error instanceof NoRoom)) throw error;
        // Also after the last try, whose chunks would take the room that the next worker's claim needs.
        await this.log.makeRoom();
        if (tries === 2) throw error;
        await this.records.trim(this.savedSequence);
      }
    }
  }
}
