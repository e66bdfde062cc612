import type { Duration } from '@scubed/sampler';
import { checkObject, checkWhole, parseDuration, refuse } from '@scubed/sampler/internal';
import { TopicError } from './errors';
import { Gate } from './gate';
import type { Warn } from './partition-state';
import { PartitionWorker } from './partition-worker';
import { allPartitions, type Site } from './provision';

/** Options of `topic.work`. */
export interface WorkerOptions {
  /** The partitions to serve, numbered from 0. Default: all. */
  partitions?: readonly number[];
  /** How often a partition that has changed is stored. A query also asks for that. Default `'5s'`. */
  checkpointEvery?: Duration;
  /** Told of skipped and lost records, an absent server and a takeover. Default: `process.emitWarning`. */
  onWarning?: (message: string, partition: number) => void;
}

/** Counts the records of some partitions, and stores checkpoints of them. */
export interface Worker {
  /** The partitions that it still serves. */
  readonly partitions: number[];
  /** Resolves after `stop`. Rejects if the worker fails, or newer ones have taken all its partitions. */
  readonly done: Promise<void>;
  /** Stores a last checkpoint of each partition, and ends. */
  stop(): Promise<void>;
}

/** Bytes that a worker asks for at once. By default, a server drops a client that lets 64 MiB pile up. */
const BUFFER = 16 * 2 ** 20;

/** Each kind of warning is given once for a partition in this many milliseconds. */
const QUIET = 10_000;

export async function startWorker(site: Site, options: WorkerOptions): Promise<Worker> {
  checkObject('options', options, '{ partitions: [0, 1] }');
  const {
    partitions = allPartitions(site.settings),
    checkpointEvery = '5s',
    onWarning = emitWarning,
  } = options;
  if (!Array.isArray(partitions) || partitions.length === 0 || new Set(partitions).size < partitions.length) {
    refuse('partitions', 'a list of different partitions, such as [0, 1]', partitions);
  }
  for (const partition of partitions) checkWhole('partition', partition, 0, site.settings.partitions - 1);
  if (typeof onWarning !== 'function') refuse('onWarning', 'a function', onWarning);
  const interval = parseDuration(checkpointEvery, 'checkpointEvery');

  const pace = { interval, buffer: BUFFER / partitions.length, saves: new Gate(2, site.link.timeout) };
  const serving = new Map<number, PartitionWorker>();
  for (const partition of partitions) {
    const warn = throttled((message) => onWarning(message, partition));
    const worker = new PartitionWorker(site, partition, pace, warn);
    await worker.prepare();
    serving.set(partition, worker);
  }
  for (const worker of serving.values()) await worker.claim();

  let stopping = false;
  const stopAll = (): void => serving.forEach((worker) => worker.stop());
  async function serve([partition, worker]: [number, PartitionWorker]): Promise<void> {
    try {
      await worker.run();
    } catch (error) {
      const superseded = error instanceof TopicError && error.code === 'superseded';
      if (superseded && (stopping || serving.size > 1))
        return onWarning('another worker took it over', partition);
      stopAll();
      throw error;
    } finally {
      serving.delete(partition);
    }
  }
  const done = Promise.allSettled([...serving].map(serve)).then((outcomes) => {
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  });
  return {
    get partitions() {
      return [...serving.keys()];
    },
    done,
    stop() {
      stopping = true;
      stopAll();
      return done;
    },
  };
}

function emitWarning(message: string, partition: number): void {
  process.emitWarning(`partition ${partition}: ${message}`, 'ScubedWarning');
}

function throttled(warn: (message: string) => void): Warn {
  const told = new Map<string, number>();
  return (kind, message) => {
    const now = performance.now();
    if (now - (told.get(kind) ?? -Infinity) < QUIET) return;
    told.set(kind, now);
    warn(message);
  };
}
