import type { Consumer, ConsumerInfo, ConsumerMessages, JsMsg, StreamInfo } from '@nats-io/jetstream';
import { messageOf, TopicError } from './errors';
import { apiCode, CONSUMER_LIMIT, isForbidden, unless } from './faults';
import { recordsPlace } from './layout';
import type { Patience } from './link';
import type { Position } from './partition-state';
import type { Site } from './provision';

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
export class RecordStream {
  readonly stream: string;
  private consumer: Consumer | undefined;
  private delivered = 0;
  private batch = FETCH;
  /** The bytes that a message is expected to have: the recent greatest, fading. */
  private messageBytes = 2 ** 19;
  private fetching: ConsumerMessages | undefined;

  constructor(
    private readonly site: Site,
    partition: number,
    private readonly patience?: Patience,
  ) {
    this.stream = recordsPlace(site.name, partition).stream;
  }

  get isOpen(): boolean {
    return this.consumer !== undefined;
  }

  async extent(): Promise<Extent> {
    const { link } = this.site;
    return extentOf(await link.retry(() => link.streamInfo(this.stream), this.patience));
  }

  /** Whether all messages after `sequence`, up to `last`, were deleted one by one. */
  async isHole(sequence: number, last: number): Promise<boolean> {
    const { link } = this.site;
    const { state } = await link.retry(
      () => link.streamInfo(this.stream, { deleted_details: true }),
      this.patience,
    );
    return (state.deleted ?? []).filter((at) => at > sequence && at <= last).length === last - sequence;
  }

  /** Removes the messages before this one. */
  async trim(seq: number): Promise<void> {
    const { link } = this.site;
    if (seq > 1) await link.retry(() => link.manager.streams.purge(this.stream, { seq }), this.patience);
  }

  /** Whether the stream has lost its end, or was replaced, since a position was read from it. */
  async isRewound({ sequence, stamp }: Position, { first, last, lastStamp }: Extent): Promise<boolean> {
    if (last < sequence) return true;
    if (sequence < first || stamp === 0 || (sequence === last && stamp === lastStamp)) return false;
    const { link } = this.site;
    const read = link.retry(
      () => link.manager.direct.getMessage(this.stream, { seq: sequence }),
      this.patience,
    );
    const message = await read;
    // The client parses this time through a double, which may round it up.
    return message !== null && Math.abs(message.time.getTime() - stamp) > 1;
  }

  /** Throws unless a worker could read the stream once it had taken over. It disturbs no other worker. */
  async checkReadable(): Promise<void> {
    const { link } = this.site;
    const { last, room } = await this.extent();
    const allowed = (request: string): Promise<void> =>
      link.checkAllowed(link.apiSubject(request), this.patience);
    await this.checkMayFetch();
    await allowed(`DIRECT.GET.${this.stream}`);
    if (room < Infinity) await allowed(`STREAM.PURGE.${this.stream}`);
    if (await this.open(last)) return this.close();
    await allowed(`CONSUMER.DELETE.${this.stream}.none`);
    // The other worker may have been between two consumers.
    if ((await this.workersConsumers()).length > 0 || (await this.open(last))) return this.close();
    throw new TopicError(
      'refused',
      `the stream ${this.stream} has as many consumers as max_consumers allows, and none is a worker's`,
    );
  }

  /** A pull that the server forbids looks like one that finds nothing. */
  checkMayFetch(): Promise<void> {
    const { link } = this.site;
    return link.checkAllowed(link.apiSubject(`CONSUMER.MSG.NEXT.${this.stream}.none`), this.patience);
  }

  /** Deletes the consumers of earlier workers, and those whose creation was never confirmed. */
  async evict(): Promise<void> {
    const { consumers } = this.site.link.manager;
    for (const name of await this.workersConsumers())
      await consumers.delete(this.stream, name).catch(() => false);
  }

  private workersConsumers(): Promise<string[]> {
    const { link } = this.site;
    return link.retry(async () => {
      const all = await link.manager.consumers.list(this.stream).next();
      return all.filter(isWorkers).map(({ name }) => name);
    }, this.patience);
  }

  /** Returns false if the stream may have no more consumers. */
  async open(after: number): Promise<boolean> {
    const { link } = this.site;
    const { AckPolicy, DeliverPolicy } = link.clients.jetstream;
    const config = {
      ack_policy: AckPolicy.None,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: after + 1,
      inactive_threshold: 30e9,
      mem_storage: true,
      num_replicas: 1,
    };
    const info = await link.retry(
      () =>
        unless(
          (error) => apiCode(error) === CONSUMER_LIMIT,
          link.manager.consumers.add(this.stream, { ...config }),
        ),
      this.patience,
    );
    if (!info) return false;
    this.consumer = link.js.consumers.getConsumerFromInfo(info);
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
    const forget = this.site.link.changed.listen(() => this.close());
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
      await this.site.link.changed.wait(100);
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
