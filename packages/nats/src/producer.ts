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
import {
  checkNumber,
  checkProducerId,
  columnsOf,
  type Column,
  ENVELOPE_BYTES,
  recordBytes,
  type RecordBatch,
} from './message';
import { allPartitions, type Site } from './provision';
import { Sender } from './sender';
import { partitionBytes } from './settings';

/** Options of `topic.producer`. */
export interface ProducerOptions {
  /**
   * Names one input. If it is sent again within `retention`, whole or with more, the records that arrived
   * before are not counted again. Their times are compared too, unless the first record took its time from
   * `clock`, or from one time for all of `addMany`. Default: a new, random id.
   */
  id?: string;
  /** Gives the time where `add` does not; `Date.now`, say. */
  clock?: () => number;
  /** How long a record may wait for its batch to fill. Default `'50ms'`. */
  linger?: Duration;
  /** How long to go on trying to deliver a batch. Default `'1m'`. */
  retryFor?: Duration;
}

/** A record of a topic that carries weights, values or both. */
export interface TopicRecord<K extends Key = Key> {
  key: K;
  weight?: number;
  value?: number;
}

/** Many such records, as columns of equal length. */
export interface TopicRecords<K extends Key = Key> {
  keys: Batch<K>;
  weights?: Batch<number>;
  values?: Batch<number>;
}

/** Sends records to the partitions of their keys. After a failed delivery, every call rejects. */
export interface Producer<K extends Key = Key> {
  readonly id: string;
  /** The number of records that the server has confirmed. */
  readonly published: number;
  /** Queues one record, in O(key length). While the server is behind it returns a promise: await it. */
  add(record: K | TopicRecord<K>, time?: Time): Promise<void> | undefined;
  /** Queues many records, with a time for each or one for all. If one is refused, none is queued. */
  addMany(records: Batch<K> | TopicRecords<K>, times?: Batch<Time> | Time): Promise<void> | undefined;
  /** Moves the topic's time on without a record, as for rows that were filtered out. */
  advance(time?: Time): void;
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
  /** The next record's number. */
  next: number;
  /** These count batches. */
  queued: number;
  confirmed: number;
  /** Batches up to here go out without waiting to fill. */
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
  private readonly columns: Column[];
  private readonly progress = new Bell();
  private timer: NodeJS.Timeout | undefined;
  private pressure: Promise<void> | undefined;
  private failure: Error | undefined;
  private closed = false;
  private readonly named: boolean;
  /** Whether the first record came without a time of its own. */
  private clocked: boolean | undefined;
  /** The latest time that was queued, and the latest that `advance` was given. */
  private latest = -Infinity;
  private reached = -Infinity;

  constructor(site: Site, options: ProducerOptions) {
    checkObject('options', options, '{ clock: Date.now }');
    const { id = randomUUID(), clock, linger = '50ms', retryFor = '1m' } = options;
    this.clock = checkClock(clock);
    this.id = checkProducerId(id, 'id');
    this.named = options.id !== undefined;
    this.linger = Math.min(parseDuration(linger, 'linger'), LONGEST_TIMER);
    const limit = parseDuration(retryFor, 'retryFor');
    const patience = { goOn: (spent: number, tries: number) => spent < limit || tries < 2 };
    this.columns = columnsOf(site.settings);
    this.capacity = Math.min(site.link.payloadLimit, partitionBytes(site.settings) / 4) - ENVELOPE_BYTES;
    this.outboxes = allPartitions(site.settings).map((partition) => {
      const sender = new Sender(site, partition, patience, this.named);
      return { sender, batches: [], room: 0, next: 0, queued: 0, confirmed: 0, due: 0, sending: false };
    });
  }

  add(record: K | TopicRecord<K>, time?: Time): Promise<void> | undefined {
    if (this.failure || this.closed) return this.refusal();
    const whole = typeof record === 'object' && record !== null && 'key' in record;
    const clocked = time === undefined;
    if (!whole && this.columns.length === 0) this.queue(this.checkFits(record), this.readTime(time), clocked);
    else {
      const { key, weight, value } = whole ? record : ({ key: record } as TopicRecord<K>);
      this.queue(
        this.checkFits(key),
        this.readTime(time),
        clocked,
        this.read('weights', weight),
        this.read('values', value),
      );
    }
    return this.pressure;
  }

  addMany(records: Batch<K> | TopicRecords<K>, times?: Batch<Time> | Time): Promise<void> | undefined {
    if (this.failure || this.closed) return this.refusal();
    // Arrays and sets have `keys` too, as a method.
    const whole = typeof (records as TopicRecords<K> | undefined)?.keys === 'object';
    const given = (whole ? records : { keys: records }) as TopicRecords<K>;
    const keys = toList('keys', given.keys);
    const column = <T>(name: string, batch: Batch<T>): ArrayLike<T> => {
      const list = toList(name, batch);
      if (list.length === keys.length) return list;
      return refuse(`${name}.length`, `${keys.length}, one for each key`, list.length, 'number');
    };
    const each = typeof times === 'object' && !(times instanceof Date) ? column('times', times) : undefined;
    const [weights, values] = (['weights', 'values'] as const).map(
      (name) => given[name] && column(name, given[name]),
    );
    const checked = new Float64Array(keys.length).fill(each ? 0 : this.readTime(times as Time | undefined));
    for (let at = 0; at < keys.length; at++) {
      this.checkFits(keys[at]);
      this.read('weights', weights?.[at]);
      this.read('values', values?.[at]);
      if (each) checked[at] = this.readTime(each[at]);
    }
    for (let at = 0; at < keys.length; at++)
      this.queue(keys[at], checked[at], !each, weights?.[at], values?.[at]);
    return this.pressure;
  }

  advance(time?: Time): void {
    this.reached = Math.max(this.reached, this.readTime(time));
    if (!this.closed) this.timer ??= setTimeout(() => this.sendAll(), this.linger);
  }

  async flush(): Promise<void> {
    this.sendAll();
    const wanted = this.outboxes.map((outbox) => outbox.queued);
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
    if (recordBytes(checkKey(key), this.columns.length) <= this.capacity) return key;
    const longest = Math.floor((this.capacity - recordBytes('', this.columns.length)) / 6);
    return refuse('key', `at most ${longest} characters, to fit in a message`, key, typeof key);
  }

  /** A weight or a value, which a record has if and only if the topic carries such. */
  private read(column: Column, number: number | undefined): number | undefined {
    if (this.columns.length > 0 && this.columns.includes(column)) return checkNumber(column, number);
    if (number === undefined) return undefined;
    return refuse(
      column.slice(0, -1),
      `left out, since the topic does not carry ${column}`,
      number,
      'number',
    );
  }

  private readTime(time: Time | undefined): number {
    return time === undefined ? readClock(this.clock) : checkTime(time);
  }

  private queue(key: Key, time: number, clocked: boolean, weight?: number, value?: number): void {
    this.clocked ??= clocked;
    const outbox = this.outboxes[placeKey(key, this.outboxes.length)];
    const bytes = recordBytes(key, this.columns.length);
    if (bytes > outbox.room) this.startBatch(outbox);
    const batch = outbox.batches[outbox.batches.length - 1];
    batch.keys.push(key);
    batch.times.push(time);
    batch.weights?.push(weight as number);
    batch.values?.push(value as number);
    outbox.room -= bytes;
    outbox.next++;
    if (time > this.latest) this.latest = time;
    this.timer ??= setTimeout(() => this.sendAll(), this.linger);
  }

  private startBatch(outbox: Outbox): void {
    this.release(outbox);
    this.addBatch(outbox);
    if (outbox.batches.length <= BACKLOG || this.pressure) return;
    const relieved = this.until(() => this.outboxes.every(({ batches }) => batches.length <= BACKLOG));
    this.pressure = relieved.finally(() => (this.pressure = undefined));
  }

  private addBatch(outbox: Outbox): RecordBatch {
    const batch: RecordBatch<number[]> = { producer: this.id, first: outbox.next, keys: [], times: [] };
    for (const column of this.columns) batch[column] = [];
    outbox.batches.push(batch);
    outbox.queued++;
    outbox.room = this.capacity;
    return batch;
  }

  private sendAll(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.reached > this.latest) {
      // A query reads all partitions as of the latest time in any, so one is enough.
      const [outbox] = this.outboxes;
      (outbox.batches.at(-1) ?? this.addBatch(outbox)).reached = this.latest = this.reached;
    }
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
        if (this.named) batch.clocked = this.clocked;
        await outbox.sender.send(batch);
        outbox.confirmed++;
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
