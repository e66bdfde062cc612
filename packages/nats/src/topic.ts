import type { Key } from '@scubed/estimators';
import { refuse } from '@scubed/sampler/internal';
import type { ConnectionOptions } from './credentials';
import { TopicError } from './errors';
import { checkName } from './layout';
import { Link } from './link';
import { BatchingProducer, type Producer, type ProducerOptions } from './producer';
import { deleteStreams, findStreams, provision, streamsOf, type Site } from './provision';
import { queryTopic, type TopicAnswer } from './query';
import { checkGiven, type Settings, type SettingsOptions } from './settings';
import { summariseTopic, type SummaryOptions, type TopicSummary } from './summary';
import type { QueryOptions } from './survey';
import { startWorker, type Worker, type WorkerOptions } from './worker';

/** Options of `openTopic`. */
export interface TopicOptions extends ConnectionOptions, SettingsOptions {
  /** 1 to 64 letters, digits, `_` or `-`. */
  name: string;
  /** False refuses a topic that does not exist, even if `window` is given. Default true. */
  create?: boolean;
}

/** One stream of keys on a NATS server, split into partitions, over one connection. */
export interface Topic<K extends Key = Key> {
  readonly name: string;
  readonly settings: Settings;
  /** Makes a producer, which is meant to live long. It holds up to four batches for each partition. */
  producer(options?: ProducerOptions): Producer<K>;
  /** Takes partitions over from any earlier worker, and serves them. Reads one checkpoint for each. */
  work(options?: WorkerOptions): Promise<Worker>;
  /**
   * Answers the given questions of all that was published before the call. Each live worker sends a few numbers;
   * a partition without one is read from its checkpoint.
   */
  summary(options?: SummaryOptions): Promise<TopicSummary<K>>;
  /** The same records as estimators, to be asked anything later. Reads every partition's whole checkpoint. */
  query(options?: QueryOptions): Promise<TopicAnswer<K>>;
  /** Flushes its producers, stops its workers, and disconnects. */
  close(): Promise<void>;
  /** Closes, and removes the topic with all its records and checkpoints from the server. */
  delete(): Promise<void>;
}

/**
 * Connects to a topic, which is created if it is new and `window` is given. Its settings live on the server,
 * so all who use it agree. Costs two requests, and two more for each partition of a new topic.
 */
export async function openTopic<K extends Key = Key>(options: TopicOptions): Promise<Topic<K>> {
  const name = nameIn(options);
  const { create = true } = options;
  if (typeof create !== 'boolean') refuse('create', 'true or false', create);
  const given = checkGiven(options);
  const link = await Link.open(options);
  try {
    return toTopic({ link, name, settings: await provision(link, name, given, create) });
  } catch (error) {
    await link.close();
    throw error;
  }
}

/**
 * Removes a topic with all its records and checkpoints, also one that is half made or damaged. Resolves to the
 * number of streams that it removed, which is 0 if there was no such topic.
 */
export async function deleteTopic(options: ConnectionOptions & { name: string }): Promise<number> {
  const name = nameIn(options);
  const link = await Link.open(options);
  try {
    const streams = await findStreams(link, name);
    await deleteStreams(link, name, streams);
    return streams.length;
  } finally {
    await link.close();
  }
}

function nameIn(options: { name: string }): string {
  if (typeof options === 'object' && options !== null) return checkName(options.name);
  // Not shown, since a string here is likely to be an address with a password in it.
  throw new TypeError("options must be an object such as { servers: 'nats://host:4222', name: 'hits' }");
}

function toTopic<K extends Key>(site: Site): Topic<K> {
  const closers: (() => Promise<void>)[] = [];
  let closed: Promise<void> | undefined;

  function checkOpen(): void {
    if (closed) throw new TopicError('closed', 'the topic is closed');
  }

  async function close(last?: () => Promise<void>): Promise<void> {
    const outcomes = await Promise.allSettled(closers.map((closer) => closer()));
    try {
      if (last) await last();
      else for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    } finally {
      await site.link.close();
    }
  }

  return {
    name: site.name,
    settings: site.settings,
    producer(options = {}) {
      checkOpen();
      const producer = new BatchingProducer<K>(site, options);
      closers.push(() => producer.close());
      return producer;
    },
    async work(options = {}) {
      checkOpen();
      const starting = startWorker(site, options);
      // A worker that has failed already has said so through `done`.
      const stop = (worker: Worker): Promise<void> | void =>
        worker.partitions.length > 0 ? worker.stop() : undefined;
      closers.push(() => starting.then(stop, () => undefined));
      return starting;
    },
    async summary(options = {}) {
      checkOpen();
      return summariseTopic(site, options);
    },
    async query(options = {}) {
      checkOpen();
      return queryTopic(site, options);
    },
    close: () => (closed ??= close()),
    async delete() {
      checkOpen();
      await (closed = close(() => deleteStreams(site.link, site.name, streamsOf(site))));
    },
  };
}
