import { randomUUID } from 'node:crypto';
import type { Key } from '@scubed/estimators';
import { checkKey } from '@scubed/estimators/internal';
import type { Batch, Duration, Time } from '@scubed/sampler';
import {
  checkClock,
  checkObject,
  checkTime,
  LONGEST_TIMER,
  parseDuration,
  readClock,
  refuse,
  toList,
} from '@scubed/sampler/internal';
import { Bell } from './bell';
import { TopicError } from './errors';
import { placeKey } from './layout';
import { checkProducerId, ENVELOPE_BYTES, recordBytes, type RecordBatch } from './message';
import { allPartitions, type Site } from './provision';
import { Sender } from './sender';
import { partitionBytes } from './settings';

/** Options of `topic.producer`. */
export interface ProducerOptions {
  /**
   * Names one input. If it is sent again within `retention`, whole or with more, the records that arrived
   * before are not counted again. Default: a new, random id.
   */
  id?: string;
  /** Gives the time where `add` does not; `Date.now`, say. */
  clock?: () => number;
  /** How long a record may wait for its batch to fill. Default `'50ms'`. */
  linger?: Duration;
  /** How long to go on trying to deliver a batch. Default `'1m'`. */
  retryFor?: Duration;
}

/** Sends records to the partitions of their keys. After a failed delivery, every call rejects. */
export interface Producer<K extends Key = Key> {
  readonly id: string;
  /** The number of records that the server has confirmed. */
  readonly published: number;
  /** Queues one record, in O(key length). While the server is behind it returns a promise: await it. */
  add(key: K, time?: Time): Promise<void> | undefined;
  /** Queues many records, with a time for each or one for all. If one is refused, none is queued. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): Promise<void> | undefined;
  /** Resolves when the server has stored all that was added before. One round trip for each batch. */
  flush(): Promise<void>;
}

/** Full batches that may wait in one partition before `add` pushes back. */
const BACKLOG = 2;

/** One partition's unconfirmed records. */
interface Outbox {
  sender: Sender;
  /** Oldest first. Only the last takes more records. */
  batches: RecordBatch<number[]>[];
  /** The bytes that the last batch can still take. */
  room: number;
  queued: number;
  confirmed: number;
  /** Records up to here go out without waiting for more. */
  due: number;
  sending: boolean;
}

export class BatchingProducer<K extends Key> implements Producer<K> {
  readonly id: string;
  published = 0;
  private readonly outboxes: Outbox[];
  private readonly clock: (() => number) | undefined;
  private readonly linger: number;
  private readonly capacity: number;
  private readonly progress = new Bell();
  private timer: NodeJS.Timeout | undefined;
  private pressure: Promise<void> | undefined;
  private failure: Error | undefined;
  private closed = false;

  constructor(site: Site, options: ProducerOptions) {
    checkObject('options', options, '{ clock: Date.now }');
    const { id = randomUUID(), clock, linger = '50ms', retryFor = '1m' } = options;
    this.clock = checkClock(clock);
    this.id = checkProducerId(id, 'id');
    this.linger = Math.min(parseDuration(linger, 'linger'), LONGEST_TIMER);
    const limit = parseDuration(retryFor, 'retryFor');
    const patience = { goOn: (spent: number, tries: number) => spent < limit || tries < 2 };
    this.capacity = Math.min(site.link.payloadLimit, partitionBytes(site.settings) / 4) - ENVELOPE_BYTES;
    this.outboxes = allPartitions(site.settings).map((partition) => {
      const sender = new Sender(site, partition, patience, options.id !== undefined);
      return { sender, batches: [], room: 0, queued: 0, confirmed: 0, due: 0, sending: false };
    });
  }

  add(key: K, time?: Time): Promise<void> | undefined {
    if (this.failure || this.closed) return this.refusal();
    this.queue(this.checkFits(key), this.readTime(time));
    return this.pressure;
  }

  addMany(keys: Batch<K>, times?: Batch<Time> | Time): Promise<void> | undefined {
    if (this.failure || this.closed) return this.refusal();
    const list = toList('keys', keys);
    const each = typeof times === 'object' && !(times instanceof Date) ? toList('times', times) : undefined;
    if (each && each.length !== list.length) {
      refuse('times.length', `${list.length}, one for each key`, each.length, 'number');
    }
    const checked = new Float64Array(list.length).fill(each ? 0 : this.readTime(times as Time | undefined));
    for (let at = 0; at < list.length; at++) {
      this.checkFits(list[at]);
      if (each) checked[at] = this.readTime(each[at]);
    }
    for (let at = 0; at < list.length; at++) this.queue(list[at], checked[at]);
    return this.pressure;
  }

  async flush(): Promise<void> {
    const wanted = this.outboxes.map((outbox) => outbox.queued);
    this.sendAll();
    await this.until(() => this.outboxes.every((outbox, at) => outbox.confirmed >= wanted[at]));
  }

  close(): Promise<void> {
    this.closed = true;
    return this.flush();
  }

  private refusal(): Promise<void> {
    return Promise.reject(this.failure ?? new TopicError('closed', 'the topic is closed'));
  }

  private checkFits(key: Key): Key {
    if (recordBytes(checkKey(key)) <= this.capacity) return key;
    const longest = Math.floor((this.capacity - recordBytes('')) / 6);
    return refuse('key', `at most ${longest} characters, to fit in a message`, key, typeof key);
  }

  private readTime(time: Time | undefined): number {
    return time === undefined ? readClock(this.clock) : checkTime(time);
  }

  private queue(key: Key, time: number): void {
    const outbox = this.outboxes[placeKey(key, this.outboxes.length)];
    const bytes = recordBytes(key);
    if (bytes > outbox.room) this.startBatch(outbox);
    const batch = outbox.batches[outbox.batches.length - 1];
    batch.keys.push(key);
    batch.times.push(time);
    outbox.room -= bytes;
    outbox.queued++;
    this.timer ??= setTimeout(() => this.sendAll(), this.linger);
  }

  private startBatch(outbox: Outbox): void {
    this.release(outbox);
    outbox.batches.push({ producer: this.id, first: outbox.queued, keys: [], times: [] });
    outbox.room = this.capacity;
    if (outbox.batches.length <= BACKLOG || this.pressure) return;
    const relieved = this.until(() => this.outboxes.every(({ batches }) => batches.length <= BACKLOG));
    this.pressure = relieved.finally(() => (this.pressure = undefined));
  }

  private sendAll(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const outbox of this.outboxes) this.release(outbox);
  }

  private release(outbox: Outbox): void {
    outbox.due = outbox.queued;
    if (!outbox.sending && !this.failure) void this.send(outbox);
  }

  /** One message at a time, so that a retry cannot overtake. Workers drop repeats by their numbers. */
  private async send(outbox: Outbox): Promise<void> {
    outbox.sending = true;
    try {
      while (outbox.confirmed < outbox.due && !this.failure) {
        const batch = outbox.batches.shift() as RecordBatch;
        if (outbox.batches.length === 0) outbox.room = 0;
        await outbox.sender.send(batch);
        outbox.confirmed += batch.keys.length;
        this.published += batch.keys.length;
        this.progress.ring();
      }
    } catch (error) {
      this.failure ??= error as Error;
      this.progress.ring();
    }
    outbox.sending = false;
  }

  private async until(condition: () => boolean): Promise<void> {
    while (!this.failure && !condition()) await this.progress.wait();
    if (this.failure) throw this.failure;
  }
}
