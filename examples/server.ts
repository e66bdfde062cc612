/**
 * An HTTP server that tells Prometheus about its last five minutes: p50 and p99 by route, the top clients, and
 * the number of distinct visitors.
 *
 *   PORT=8080 npm run example examples/server.ts
 *   curl localhost:8080/users/7 localhost:8080/metrics
 */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Gauge, register } from 'prom-client';
import { DistinctEstimator, FrequencyEstimator, GroupedQuantileEstimator } from 'scubed';

const recent = { window: { duration: '5m' }, clock: Date.now };
const latency = new GroupedQuantileEstimator<string>(recent);
const clients = new FrequencyEstimator<string>(recent);
const visitors = new DistinctEstimator<string>(recent);

// Each gauge asks at the scrape, and `reset` lets go of the routes and clients that have left the list.
new Gauge({
  name: 'http_request_duration_seconds',
  help: 'Percentiles of the time to answer, for the busiest routes',
  labelNames: ['route', 'percentile'],
  collect(): void {
    this.reset();
    for (const { key: route } of latency.top(20)) {
      for (const percentile of [50, 99])
        this.set({ route, percentile }, latency.quantile(route, percentile / 100)?.value ?? NaN);
    }
  },
});
new Gauge({
  name: 'http_client_requests',
  help: 'Requests of the busiest clients',
  labelNames: ['client'],
  collect(): void {
    this.reset();
    for (const { key: client, count } of clients.top(10)) this.set({ client }, count.value);
  },
});
new Gauge({
  name: 'http_visitors',
  help: 'Distinct client addresses',
  collect(): void {
    this.set(visitors.distinct().value);
  },
});

const server = createServer(async (request, response) => {
  // With a framework, take the pattern that matched, such as Express's `request.route.path`.
  const route = (request.url ?? '/').split('?')[0].replace(/\/\d+(?=\/|$)/g, '/:id');
  if (route === '/metrics') {
    response.writeHead(200, { 'Content-Type': register.contentType }).end(await register.metrics());
    return;
  }
  const client = request.socket.remoteAddress ?? 'unknown';
  const start = performance.now();
  response.once('close', () => {
    latency.add(route, (performance.now() - start) / 1000);
    clients.add(client);
    visitors.add(client);
  });
  // Your application goes here.
  setTimeout(() => response.end('ok\n'), route === '/slow' ? 50 : 0);
});
server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/metrics`);
});
