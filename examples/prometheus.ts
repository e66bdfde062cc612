/**
 * Serves the entropy of a live stream of requests as Prometheus gauges.
 *
 *   npm run example examples/prometheus.ts          runs for a second, and prints one scrape
 *   npm run example examples/prometheus.ts serve    runs until Ctrl-C, on PORT or any free port
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Gauge, register } from 'prom-client';
import { feed, FrequencyEstimator } from 'scubed';

/** Stands in for a log or a queue: 256 clients, all equally busy, so the true entropy is near 8 bits. */
async function* requests(): AsyncGenerator<string[]> {
  for (let batch = 0; batch < 50 || process.argv.includes('serve'); batch++) {
    yield Array.from({ length: 1000 }, () => `10.0.0.${Math.floor(256 * Math.random())}`);
    await sleep(20);
  }
}

const clients = new FrequencyEstimator({ window: { duration: '5m' }, clock: Date.now });

// A gauge that asks at each scrape is never stale. `last` gives several windows from the one estimator.
new Gauge({
  name: 'client_entropy_bits',
  help: 'Entropy of client addresses, with the bounds of its 95% interval',
  labelNames: ['window', 'estimate'],
  collect(): void {
    for (const window of ['1m', '5m']) {
      const entropy = clients.entropy({ last: window });
      for (const estimate of ['value', 'low', 'high'] as const)
        this.set({ window, estimate }, entropy[estimate]);
    }
  },
});

// Or let `feed` set a gauge at each report.
const inWindow = new Gauge({ name: 'window_requests', help: 'Requests in the last five minutes' });

const server = createServer(async (request, response) => {
  if (request.url !== '/metrics') response.writeHead(404).end();
  else response.writeHead(200, { 'Content-Type': register.contentType }).end(await register.metrics());
});
await once(server.listen(Number(process.env.PORT ?? 0), '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/metrics`;
console.log(url);

const stop = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
try {
  await feed(clients, requests(), {
    batches: true,
    interval: '250ms',
    report: () => inWindow.set(clients.count().value),
    signal: stop.signal,
  });
  console.log(await (await fetch(url)).text());
} catch (error) {
  if (!stop.signal.aborted) throw error;
} finally {
  server.close().closeAllConnections();
}
