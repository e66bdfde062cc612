import type { Bell } from './bell';
import { NoRoom, type CheckpointLog } from './checkpoint-log';
import type { Gate } from './gate';
import type { PartitionState, Warn } from './partition-state';
import type { Extent, RecordStream } from './record-stream';

/** Milliseconds before another try at a checkpoint for which there was no room. */
const NO_ROOM_REST = 1000;

/** About what the server stores with each message. */
const MESSAGE_OVERHEAD = 64;

/** What the partitions of one worker have in common. */
export interface Pace {
  /** Milliseconds between checkpoints. */
  interval: number;
  /** Snapshots hold the thread, so many at once would make each other's requests time out. */
  saves: Gate;
  /** Each partition's share of the bytes that may be on their way from the server. */
  buffer: number;
}

/** Decides when a partition's state is stored, and keeps room on the server for it and for new records. */
export class Checkpointer {
  state!: PartitionState;
  private savedRevision = 0;
  private savedSequence = 0;
  /** The earliest sequence number, beyond the checkpoint, that somebody waits for. */
  private wanted = Infinity;
  /** The bytes at which the records' stream is full, and those taken from it since the last checkpoint. */
  private room = Infinity;
  private unsavedBytes = 0;
  private noRoom = false;

  /** `changed` rings whenever the state or its checkpoint does. */
  constructor(
    private readonly log: CheckpointLog,
    private readonly records: RecordStream,
    private readonly pace: Pace,
    private readonly changed: Bell,
    private readonly warn: Warn,
  ) {}

  get isDirty(): boolean {
    return this.state.revision !== this.savedRevision;
  }

  /** Whether there is no checkpoint yet, though there could be. */
  get owesFirst(): boolean {
    return this.savedSequence === 0 && !this.noRoom;
  }

  async load(): Promise<void> {
    this.state = this.log.decode(await this.log.download());
    this.savedSequence = this.state.position.sequence;
  }

  async claim(): Promise<void> {
    if (await this.withRoom(() => this.log.claim())) await this.load();
  }

  /** Brings the next checkpoint forward to when it covers this message. */
  want(sequence: number): void {
    if (sequence > this.savedSequence) this.wanted = Math.min(this.wanted, sequence);
    this.changed.ring();
  }

  noteMessage(bytes: number): void {
    this.unsavedBytes += bytes + MESSAGE_OVERHEAD;
    this.changed.ring();
  }

  /** The stream's sequence numbers now name other messages than in the checkpoint. */
  noteRewind(): void {
    this.savedSequence = 0;
  }

  /** Stores checkpoints for as long as `goOn` says. */
  async run(goOn: () => boolean): Promise<void> {
    let due = performance.now() + this.pace.interval;
    let rested = 0;
    while (goOn()) {
      const now = performance.now();
      const crowded = this.noRoom || this.unsavedBytes > this.room / 4;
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
        rested = end + (end - now) + (this.noRoom ? NO_ROOM_REST : 0);
        due = end + this.pace.interval;
      }
    }
  }

  async save(): Promise<void> {
    const { revision, position } = await this.pace.saves.run(() =>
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
  async trim(known?: Extent): Promise<void> {
    if (!known && this.room === Infinity) return;
    const { bytes, room } = known ?? (await this.records.extent());
    this.room = room;
    if (bytes > room / 2) await this.records.trim(this.savedSequence);
  }

  /**
   * Breaks the deadlock in which records that no checkpoint covers have taken the room for one. Returns false,
   * and removes nothing, if that would not free enough.
   */
  private async dropCounted(): Promise<boolean> {
    if (!this.isDirty || (await this.records.extent()).bytes < this.log.size) return false;
    await this.log.checkOwner();
    this.warn(
      'dropped',
      'the server is full, so counted records are removed just before their checkpoint is stored',
    );
    await this.records.trim(this.state.position.sequence);
    return true;
  }

  /** If the server is full, gives up all that the partition can spare, and writes again. */
  private async withRoom<T>(write: () => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await write();
      } catch (error) {
        if (!(error instanceof NoRoom)) throw error;
        // Also after the last try, whose chunks would take the room that the next worker's claim needs.
        await this.log.makeRoom();
        if (tries === 1) await this.records.trim(this.savedSequence);
        else if (tries > 2 || !(await this.dropCounted())) throw error;
      }
    }
  }
}
