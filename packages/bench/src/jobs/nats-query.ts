import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { openTopic, partitionOf, type Topic } from '@scubed/nats';
import { CheckpointLog } from '../../../nats/src/checkpoint-log';
import { Link } from '../../../nats/src/link';
import { startServer } from '../../../nats/test/server';
import { keysOf } from '../streams/generated';

const KEYS = 2 ** 14;
const WINDOW = 3_600_000;

interface QueryJob {
  partitions: number;
  /** In each partition's window. */
  records: number;
  /** Whether to time a whole query too, which is slow. */
  whole: boolean;
}

type QueryCosts = { summary: QueryCost; query?: QueryCost };

interface QueryCost {
  milliseconds: number;
  /** Both ways, on the query's connection. */
  bytes: number;
}

/** For each partition, keys that belong to it. */
function keysByPartition(partitions: number): string[][] {
  const names = Array.from({ length: partitions }, (): string[] => []);
  for (let at = 0, lacking = partitions * KEYS; lacking > 0; at++) {
    const key = `10.${at >> 16}.${(at >> 8) & 255}.${at & 255}`;
    const own = names[partitionOf(key, partitions)];
    if (own.length < KEYS && own.push(key)) lacking--;
  }
  return names;
}

/** Stores checkpoints of full windows directly, which is several times as fast as publishing their records. */
async function fill(
  servers: string,
  { name, settings }: Topic,
  names: string[][],
  records: number,
): Promise<void> {
  const ranks = Array.from(
    keysOf({ exponent: 1.1, keys: KEYS }, records, false) as ArrayLike<number>,
    (key) => (key >>> 0) % KEYS,
  );
  const times = Float64Array.from(ranks, (_, at) => (1.1 * WINDOW * at) / records);
  const link = await Link.open({ servers, timeout: '1m' });
  for (const [partition, own] of names.entries()) {
    const log = new CheckpointLog({ link, name, settings }, partition);
    const state = log.decode(undefined);
    state.counters.frequencies.addMany(
      ranks.map((rank) => own[rank]),
      times,
    );
    await log.claim();
    await log.save(state);
  }
  await link.close();
}

/** One worker serves all partitions, in the process that asks. The summary's cost is the median of five. */
export async function natsQuery({ partitions, records, whole }: QueryJob): Promise<QueryCosts> {
  const server = await startServer();
  let bytes = 0;
  const meter = createServer((client) => {
    const upstream = connect(server.port, '127.0.0.1');
    client.pipe(upstream).pipe(client);
    for (const socket of [client, upstream]) {
      socket
        .setNoDelay()
        .on('data', (data) => (bytes += data.length))
        .on('error', () => undefined);
    }
  }).listen(0, '127.0.0.1');
  try {
    await once(meter, 'listening');
    const options = { name: 'bench', window: { duration: WINDOW }, partitions, timeout: '1m' } as const;
    const topic = await openTopic({ servers: server.url, ...options });
    const names = keysByPartition(partitions);
    await fill(server.url, topic, names, Math.round(1.1 * records));
    await topic.work({ checkpointEvery: '1h' });
    const asker = await openTopic({
      servers: `127.0.0.1:${(meter.address() as AddressInfo).port}`,
      ...options,
    });
    const producer = topic.producer();
    let time = 1.1 * WINDOW;

    // Every partition takes a record first, so that no answer comes from a cache.
    const cost = async (ask: () => Promise<unknown>): Promise<QueryCost> => {
      await producer.addMany(
        names.map(([key]) => key),
        time++,
      );
      await producer.flush();
      const [start, before] = [performance.now(), bytes];
      await ask();
      return { milliseconds: performance.now() - start, bytes: bytes - before };
    };
    const query = !whole
      ? undefined
      : await cost(async () => {
          const { frequencies } = await asker.query({ wait: '5m' });
          return [frequencies.moment(2), frequencies.entropy(), frequencies.top(10)];
        });
    const summaries: QueryCost[] = [];
    for (let round = 0; round < 5; round++) summaries.push(await cost(() => asker.summary({ wait: '5m' })));
    await Promise.all([asker.close(), topic.close()]);
    return { summary: summaries.sort((a, b) => a.milliseconds - b.milliseconds)[2], ...(query && { query }) };
  } finally {
    meter.close();
    await server.stop();
  }
}
