import type { Consumer, ConsumerInfo, ConsumerMessages, JsMsg, StreamInfo } from '@nats-io/jetstream';
import { messageOf, TopicError } from './errors';
import { CONSUMER_LIMIT, isForbidden, unlessCode } from './faults';
import { recordsPlace } from './layout';
import type { Patience } from './link';
import type { Position } from './partition-state';
import type { Site } from './provision';
import { Stream } from './stream';

/** The most messages asked for at once. */
const FETCH = 32;

/** The sequence numbers that a stream holds. It is empty when `first` is past `last`. */
export interface Extent {
  first: number;
  last: number;
  /** The server's time for the last message. */
  lastStamp: number;
  bytes: number;
  /** The bytes at which it refuses messages, or Infinity. */
  room: number;
}

export function extentOf({ state, config }: StreamInfo): Extent {
  return {
    first: state.messages > 0 ? state.first_seq : state.last_seq + 1,
    last: state.last_seq,
    lastStamp: Date.parse(state.last_ts),
    bytes: state.bytes,
    room: config.max_bytes > 0 && config.discard === 'new' ? config.max_bytes : Infinity,
  };
}

/** Whether a consumer is of the kind that workers make, in any release. */
function isWorkers({ config }: ConsumerInfo): boolean {
  const { durable_name, deliver_subject, ack_policy, deliver_policy, mem_storage } = config;
  const kind = ack_policy === 'none' && deliver_policy === 'by_start_sequence' && mem_storage === true;
  return kind && !durable_name && !deliver_subject;
}

/** The server's time for a message, in whole milliseconds. */
export function stampOf(message: JsMsg): number {
  return Number(message.timestampNanos / 1_000_000n);
}

/**
 * A partition's records. Its stream holds nothing else, so sequence numbers have no holes unless messages
 * were lost. Nothing is acknowledged: the position in the checkpoint is the only one that counts.
 */
export class RecordStream extends Stream {
  private consumer: Consumer | undefined;
  private delivered = 0;
  private batch = FETCH;
  /** The bytes that a message is expected to have: the recent greatest, fading. */
  private messageBytes = 2 ** 19;
  private fetching: ConsumerMessages | undefined;

  constructor({ link, name }: Site, partition: number, patience?: Patience) {
    super(link, recordsPlace(name, partition), patience);
  }

  get isOpen(): boolean {
    return this.consumer !== undefined;
  }

  async extent(): Promise<Extent> {
    return extentOf(await this.info());
  }

  /** Whether all messages after `sequence`, up to `last`, were deleted one by one. */
  async isHole(sequence: number, last: number): Promise<boolean> {
    const { state } = await this.info({ deleted_details: true });
    return (state.deleted ?? []).filter((at) => at > sequence && at <= last).length === last - sequence;
  }

  /** Whether the stream has lost its end, or was replaced, since a position was read from it. */
  async isRewound({ sequence, stamp }: Position, { first, last, lastStamp }: Extent): Promise<boolean> {
    if (last < sequence) return true;
    if (sequence < first || stamp === 0 || (sequence === last && stamp === lastStamp)) return false;
    const message = await this.retry(() =>
      this.link.manager.direct.getMessage(this.stream, { seq: sequence }),
    );
    // The client parses this time through a double, which may round it up.
    return message !== null && Math.abs(message.time.getTime() - stamp) > 1;
  }

  /** Throws unless a worker could read the stream once it had taken over. It disturbs no other worker. */
  async checkReadable(): Promise<void> {
    const { last, room } = await this.extent();
    await this.checkMayFetch();
    await this.checkMayAsk(`DIRECT.GET.${this.stream}`);
    if (room < Infinity) await this.checkMayAsk(`STREAM.PURGE.${this.stream}`);
    if (await this.open(last)) return this.close();
    await this.checkMayAsk(`CONSUMER.DELETE.${this.stream}.none`);
    // The other worker may have been between two consumers.
    if ((await this.workersConsumers()).length > 0 || (await this.open(last))) return this.close();
    throw new TopicError(
      'refused',
      `the stream ${this.stream} has as many consumers as max_consumers allows, and none is a worker's`,
    );
  }

  /** A pull that the server forbids looks like one that finds nothing. */
  checkMayFetch(): Promise<void> {
    return this.checkMayAsk(`CONSUMER.MSG.NEXT.${this.stream}.none`);
  }

  /** Deletes the consumers of earlier workers, and those whose creation was never confirmed. */
  async evict(): Promise<void> {
    const { consumers } = this.link.manager;
    for (const name of await this.workersConsumers())
      await consumers.delete(this.stream, name).catch(() => false);
  }

  private async workersConsumers(): Promise<string[]> {
    const all = await this.retry(() => this.link.manager.consumers.list(this.stream).next());
    // Server 2.9 lists a consumer as null while it is being deleted.
    return all.filter((info) => info && isWorkers(info)).map(({ name }) => name);
  }

  /** Returns false if the stream may have no more consumers. */
  async open(after: number): Promise<boolean> {
    const { clients, js, manager } = this.link;
    const { AckPolicy, DeliverPolicy } = clients.jetstream;
    const config = {
      ack_policy: AckPolicy.None,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: after + 1,
      inactive_threshold: 30e9,
      mem_storage: true,
      num_replicas: 1,
    };
    const info = await this.retry(() =>
      unlessCode(CONSUMER_LIMIT, manager.consumers.add(this.stream, { ...config })),
    );
    if (!info) return false;
    this.consumer = js.consumers.getConsumerFromInfo(info);
    this.delivered = 0;
    this.batch = Math.min(info.config.max_batch || FETCH, FETCH);
    return true;
  }

  /**
   * Hands over the next messages in order, for up to a second and about `bytes`, and returns their number.
   * It closes the stream if a delivery may have been missed.
   */
  async fetch(bytes: number, take: (message: JsMsg) => Promise<void>): Promise<number> {
    const { consumer, delivered } = this;
    const forget = this.link.changed.listen(() => this.close());
    const count = Math.max(1, Math.min(Math.floor(bytes / this.messageBytes), this.batch));
    let taking = false;
    try {
      this.fetching = await consumer?.fetch({ max_messages: count, expires: 1000 });
      for await (const message of this.fetching ?? []) {
        if (message.info.deliverySequence !== this.delivered + 1) this.close();
        if (!this.isOpen) break;
        this.delivered++;
        this.messageBytes = Math.max(message.data.length, 0.9 * this.messageBytes, 1);
        taking = true;
        await take(message);
        taking = false;
      }
    } catch (error) {
      if (taking) throw error;
      if (isForbidden(error))
        throw new TopicError('refused', `the server refused to deliver: ${messageOf(error)}`);
      this.close();
      await this.link.changed.wait(100);
    } finally {
      forget();
    }
    return this.delivered - delivered;
  }

  close(): void {
    this.fetching?.stop();
    // The server removes it in any case, once it has been idle.
    this.consumer?.delete().catch(() => undefined);
    this.consumer = undefined;
  }
}
