/**
 * A partition's checkpoints, as a log in a stream of their own: a worker's claim, then for each checkpoint
 * its chunks and a commit. Every append names the sequence number it must follow, so a claim by a second
 * worker fences the first, and a checkpoint either has its commit or does not exist.
 *
 * The object store would not do: its client removes the chunks of a put whose confirmation was lost, even
 * if the put took effect, and leaves those of a killed writer for ever.
 */
import { randomUUID } from 'node:crypto';
import { checkWhole } from '@scubed/sampler/internal';
import { checkVersion, messageOf, TopicError } from './errors';
import { isFull, lostRace, unless, unlessCode } from './faults';
import { checkpointsPlace } from './layout';
import type { Patience } from './link';
import { PartitionState } from './partition-state';
import type { Site } from './provision';
import { Stream } from './stream';

const VERSION = 1;
const NO_SUCH_SEQUENCE = 10043;
const WORKER_HEADER = 'Scubed-Worker';

/** The last message of a checkpoint. */
export interface Commit {
  /** The sequence number of its first chunk, and how many there are. */
  first: number;
  chunks: number;
  /** The last message of the records' stream that it covers. */
  sequence: number;
  /** Its own sequence number, which is not stored. */
  at: number;
}

/** The server has no room for a checkpoint. The last one still stands. */
export class NoRoom extends TopicError {}

export class CheckpointLog extends Stream {
  /** The bytes of the last checkpoint that it saved, or tried to. */
  size = 0;
  private readonly worker = randomUUID();
  /** The sequence number of this worker's last append. */
  private last = 0;
  /** Where the last checkpoint that was downloaded or saved starts. */
  private previous = 0;

  constructor(
    private readonly site: Site,
    private readonly partition: number,
    patience?: Patience,
  ) {
    super(site.link, checkpointsPlace(site.name, partition), patience);
  }

  async latest(): Promise<Commit | undefined> {
    const message = await this.message({ last_by_subj: `${this.subject}.commit` });
    if (!message) return undefined;
    return this.reading(() => {
      const { version, first, chunks, sequence } = message.json<Record<string, unknown>>();
      checkVersion(`the checkpoint of partition ${this.partition}`, version, VERSION);
      const start = checkWhole('first', first, 1, message.seq - 1);
      const count = checkWhole('chunks', chunks, 1, message.seq - start);
      return { first: start, chunks: count, sequence: checkWhole('sequence', sequence, 0), at: message.seq };
    });
  }

  /** The bytes of the latest checkpoint, if there is one. */
  async download(): Promise<Uint8Array | undefined> {
    let commit = await this.latest();
    while (commit) {
      const bytes = await this.readChunks(commit);
      this.previous = commit.first;
      if (bytes) return bytes;
      // Newer checkpoints may have pushed this one out while it was being read.
      const { at } = commit;
      commit = await this.latest();
      if (commit?.at === at) throw this.damaged('a part of it is gone');
    }
    return undefined;
  }

  /** The state in what `download` gave. */
  decode(bytes: Uint8Array | undefined): PartitionState {
    const { settings } = this.site;
    if (!bytes) return new PartitionState(settings, this.partition);
    return this.reading(() => PartitionState.decode(bytes, settings, this.partition));
  }

  /** Throws unless this user may write checkpoints. It changes nothing. */
  async checkAllowed(): Promise<void> {
    const { link, stream, subject } = this;
    const headers = link.clients.transport.headers();
    headers.set('Nats-Expected-Stream', 'none');
    for (const kind of ['claim', 'chunk', 'commit']) {
      await link.checkAllowed(`${subject}.${kind}`, this.patience, headers);
    }
    await this.checkMayAsk(`STREAM.PURGE.${stream}`);
    await this.info();
  }

  /** Makes this the partition's only writer. Returns whether a checkpoint has come since `download`. */
  async claim(): Promise<boolean> {
    this.last = await this.retry(() => this.publish('claim', new Uint8Array()));
    return ((await this.latest())?.first ?? 0) !== this.previous;
  }

  /** Throws if another worker has claimed the partition. Returns the sequence number of its own last message. */
  async checkOwner(): Promise<number> {
    const message = await this.message({ last_by_subj: `${this.subject}.*` });
    // An empty log was purged by hand. It is free, and the next append decides who has it.
    if (!message || message.header.get(WORKER_HEADER) === this.worker) return message?.seq ?? 0;
    throw new TopicError('superseded', `another worker has taken over partition ${this.partition}`);
  }

  /** `checkOwner` for the one loop that appends, which also learns where the log ends. */
  async checkClaim(): Promise<void> {
    const { state } = await this.info();
    if (state.last_seq !== this.last) this.last = Math.max(await this.checkOwner(), state.last_seq);
  }

  /** Stores the state as it is at the call. */
  async save(state: PartitionState): Promise<void> {
    const { sequence } = state.position;
    const bytes = state.encode();
    this.size = bytes.length;
    let first: number | undefined;
    while ((first = await this.write(bytes, sequence)) === undefined) await this.checkClaim();
    // The checkpoint before stays, for a query that is reading it.
    const before = this.previous;
    this.previous = first;
    await this.trim(before);
  }

  /** Removes all but the latest checkpoint and the claims after it. Only the loop that appends may call it. */
  async makeRoom(): Promise<void> {
    const { streams } = this.link.manager;
    const latest = await this.latest();
    await this.trim(latest?.first ?? 0);
    for (;;) {
      const chunk = await this.message({ last_by_subj: `${this.subject}.chunk` });
      // Beyond this worker's last append, a chunk may be its successor's.
      if (!chunk || chunk.seq <= (latest?.at ?? 0) || chunk.seq > this.last) return;
      await this.retry(() =>
        unlessCode(NO_SUCH_SEQUENCE, streams.deleteMessage(this.stream, chunk.seq, false)),
      );
    }
  }

  /** Returns where the checkpoint starts, or nothing if the log held a message that was not expected. */
  private async write(bytes: Uint8Array, sequence: number): Promise<number | undefined> {
    const limit = this.link.payloadLimit;
    const first = this.last + 1;
    const chunks = Math.ceil(bytes.length / limit);
    for (let chunk = 0; chunk < chunks; chunk++) {
      if (!(await this.append('chunk', bytes.subarray(chunk * limit, (chunk + 1) * limit)))) return undefined;
    }
    const commit = JSON.stringify({ version: VERSION, first, chunks, sequence });
    return (await this.append('commit', Buffer.from(commit))) ? first : undefined;
  }

  /** Fails after another worker's claim, and after an append of its own whose confirmation was lost. */
  private async append(kind: string, bytes: Uint8Array): Promise<boolean> {
    const lastSequence = this.last;
    const sequence = await this.retry(() => unless(lostRace, this.publish(kind, bytes, { lastSequence })));
    this.last = sequence ?? lastSequence;
    return sequence !== undefined;
  }

  private async publish(kind: string, bytes: Uint8Array, expect?: { lastSequence: number }): Promise<number> {
    const { js, clients } = this.link;
    const headers = clients.transport.headers();
    headers.set(WORKER_HEADER, this.worker);
    try {
      return (await js.publish(`${this.subject}.${kind}`, bytes, { headers, expect })).seq;
    } catch (error) {
      if (!isFull(error)) throw error;
      throw new NoRoom('refused', `the stream ${this.stream} has no room: ${messageOf(error)}`);
    }
  }

  private async readChunks({ first, chunks }: Commit): Promise<Uint8Array | undefined> {
    const { direct } = this.link.manager;
    const parts: Uint8Array[] = [];
    for (let seq = first; seq < first + chunks; seq++) {
      // A direct read is several times as fast, but may reach a replica that is behind or frozen.
      const message =
        (await direct.getMessage(this.stream, { seq }).catch(() => null)) ?? (await this.message({ seq }));
      if (!message) return undefined;
      parts.push(message.data);
    }
    return Buffer.concat(parts);
  }

  private reading<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof TopicError ? error : this.damaged(messageOf(error));
    }
  }

  private damaged(cause: string): TopicError {
    return new TopicError(
      'damaged',
      `the checkpoint of partition ${this.partition} cannot be used (${cause}); purge the stream ` +
        `${this.stream}, and a worker will rebuild it from the records that are left`,
    );
  }
}
