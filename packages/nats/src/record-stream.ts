import type { Consumer, ConsumerMessages, JsMsg } from '@nats-io/jetstream';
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
  private readonly stream: string;
  private consumer: Consumer | undefined;
  private delivered = 0;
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
    const { state } = await link.retry(() => link.manager.streams.info(this.stream), this.patience);
    return { first: state.messages > 0 ? state.first_seq : state.last_seq + 1, last: state.last_seq };
  }

  /** Whether the stream has lost its end, or was replaced, since a position was read from it. */
  async isRewound({ sequence, stamp }: Position, { first, last }: Extent): Promise<boolean> {
    if (last < sequence) return true;
    if (sequence < first || stamp === 0) return false;
    const { link } = this.site;
    const read = link.retry(
      () => link.manager.direct.getMessage(this.stream, { seq: sequence }),
      this.patience,
    );
    const message = await read;
    // The client parses this time through a double, which may round it up.
    return message !== null && Math.abs(message.time.getTime() - stamp) > 1;
  }

  async open(after: number): Promise<void> {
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
      () => link.manager.consumers.add(this.stream, { ...config }),
      this.patience,
    );
    this.consumer = link.js.consumers.getConsumerFromInfo(info);
    this.delivered = 0;
  }

  /**
   * Hands over the next messages in order, for up to a second and about `bytes`, and returns their number.
   * It closes the stream if a delivery may have been missed.
   */
  async fetch(bytes: number, take: (message: JsMsg) => void): Promise<number> {
    const { consumer, delivered } = this;
    const forget = this.site.link.changed.listen(() => this.close());
    const count = Math.max(1, Math.min(Math.floor(bytes / this.messageBytes), FETCH));
    let taking = false;
    try {
      this.fetching = await consumer?.fetch({ max_messages: count, expires: 1000 });
      for await (const message of this.fetching ?? []) {
        if (message.info.deliverySequence !== this.delivered + 1) this.close();
        if (!this.isOpen) break;
        this.delivered++;
        this.messageBytes = Math.max(message.data.length, 0.9 * this.messageBytes, 1);
        taking = true;
        take(message);
        taking = false;
      }
    } catch (error) {
      if (taking || error instanceof this.site.link.clients.transport.errors.PermissionViolationError)
        throw error;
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
