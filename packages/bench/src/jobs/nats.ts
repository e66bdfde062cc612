import { FrequencyEstimator } from '@scubed/estimators';
import { openTopic } from '@scubed/nats';
import { startServer } from '../../../nats/test/server';
import { keysOf } from '../streams/generated';

/** Records a second from the first `add` to a complete answer, with a producer and a worker in this process. */
export async function nats({
  records,
}: {
  records: number;
}): Promise<{ endToEnd: number; embedded: number }> {
  const keys = keysOf({ exponent: 1.1, keys: 1e6 }, records, true) as string[];
  const window = { duration: 60_000 };
  const origin = Date.now() - window.duration;
  const timeOf = (at: number): number => origin + (at * window.duration) / records;

  let start = performance.now();
  const estimator = new FrequencyEstimator({ window });
  for (let at = 0; at < records; at++) estimator.add(keys[at], timeOf(at));
  const embedded = (1000 * records) / (performance.now() - start);

  const server = await startServer();
  try {
    const topic = await openTopic({ servers: server.url, name: 'bench', window });
    await topic.work();
    const producer = topic.producer();
    start = performance.now();
    for (let at = 0; at < records; at++) {
      const backlog = producer.add(keys[at], timeOf(at));
      if (backlog) await backlog;
    }
    await producer.flush();
    const { seen } = await topic.query({ wait: '2m' });
    const endToEnd = (1000 * records) / (performance.now() - start);
    await topic.close();
    if (seen !== records) throw new Error(`the worker counted ${seen} of ${records} records`);
    return { endToEnd, embedded };
  } finally {
    await server.stop();
  }
}
