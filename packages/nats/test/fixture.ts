import { connect as dial, createServer, type AddressInfo, type Socket } from 'node:net';
import { once } from 'node:events';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { combine, FrequencyEstimator } from '@scubed/estimators';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { openTopic, partitionOf } from '../src';
import { startServer } from './server';

export const SETTINGS = { window: { duration: 5000 }, partitions: 2, size: 32, seed: 7 };
export const PATIENT = { wait: '60s' };

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

/** Skewed keys at one a millisecond. Any part of the stream can be made alone. */
export function records(from, to) {
  const times = Array.from({ length: to - from }, (_, at) => from + at);
  const keys = times.map((time) => `key${Math.floor(300 * ((time * 0.6180339887) % 1) ** 3)}`);
  return { keys, times };
}

export const answers = (keys) => [keys.count(), keys.moment(2), keys.moment(3), keys.entropy(), keys.top(20)];

/** What estimators in one process answer, with no server in between. */
export function embedded({ keys, times }, settings = SETTINGS) {
  const shards = Array.from({ length: settings.partitions }, () => new FrequencyEstimator(settings));
  keys.forEach((key, at) => shards[partitionOf(key, shards.length)].add(key, times[at]));
  return answers(combine(shards));
}

export async function publish(topic, { keys, times }, options = {}) {
  const producer = topic.producer(options);
  await producer.addMany(keys, times);
  await producer.flush();
}

/** One server for a `describe`, with a plain client beside it, and a new topic for each test. */
export function useServer(config = '') {
  let topics = 0;
  const site = {
    server: undefined,
    client: undefined,
    streams: undefined,
    async open(options = {}) {
      const name = options.name ?? `t${topics++}`;
      const topic = await openTopic({
        servers: site.server.url,
        timeout: '30s',
        ...SETTINGS,
        name,
        ...options,
      });
      onTestFinished(() => topic.close().catch(() => undefined));
      return topic;
    },
    send: (subject, data) => site.client.request(subject, data, { timeout: 30_000 }),
  };
  beforeAll(async () => {
    site.server = await startServer({ config });
    site.client = await connect({ servers: site.server.url });
    site.streams = (await jetstreamManager(site.client, { timeout: 30_000 })).streams;
  });
  afterAll(async () => {
    await site.client?.close();
    await site.server?.stop();
  });
  return site;
}

/** A loopback listener that lasts for one test. Returns its address. */
export async function listen(onSocket: (socket: Socket) => void) {
  const sockets = new Set<Socket>();
  const listener = createServer((socket) => {
    sockets.add(socket.on('error', () => undefined));
    onSocket(socket);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    sockets.forEach((socket) => socket.destroy());
    return new Promise((resolve) => listener.close(resolve));
  };
  onTestFinished(async () => void (await close()));
  return { url: `nats://127.0.0.1:${(listener.address() as AddressInfo).port}`, close };
}

/** Stands before a server, and cuts the connection in place of each answer that `cuts` picks. */
export function unreliable(server, cuts: (answer: string) => boolean) {
  return listen((client) => {
    const upstream = dial(server.port, '127.0.0.1').on('error', () => undefined);
    client.setNoDelay().pipe(upstream.setNoDelay());
    upstream.on('data', (bytes) => (cuts(String(bytes)) ? client.destroy() : client.write(bytes)));
    client.on('close', () => upstream.destroy());
    upstream.on('close', () => client.destroy());
  });
}

/**
 * An address before each of these servers, for one client each. Their first requests to create a stream leave together,
 * so they surely race. None then reads a stream that is half made, which can crash server 2.9.10.
 */
export async function startingLine(servers) {
  let waiting = servers.length;
  let go;
  const started = new Promise((resolve) => (go = resolve));
  const before = (server) =>
    listen((client) => {
      const upstream = dial(server.port, '127.0.0.1').on('error', () => undefined);
      upstream.setNoDelay().pipe(client.setNoDelay());
      let held;
      client.on('data', async (bytes) => {
        if (!held && bytes.includes('STREAM.CREATE')) {
          held = started;
          if (--waiting === 0) go();
        }
        await held;
        upstream.write(bytes);
      });
      client.on('close', () => upstream.destroy());
    });
  return (await Promise.all(servers.map(before))).map(({ url }) => url);
}

/** Stands before a server, and passes each message's body through `change`, which may drop it. */
export function rewriting(server, change: (body: string) => string | undefined) {
  return listen((client) => {
    const upstream = dial(server.port, '127.0.0.1').on('error', () => undefined);
    client.setNoDelay().pipe(upstream.setNoDelay().setEncoding('latin1'));
    let text = '';
    upstream.on('data', (more) => {
      text += more;
      for (let end; (end = text.indexOf('\r\n') + 2) > 1;) {
        const [, head, length] = /^(H?MSG .* )(\d+)\r\n$/.exec(text.slice(0, end)) ?? [];
        const next = head ? end + Number(length) + 2 : end;
        if (next > text.length) break;
        const body = head?.startsWith('MSG') ? change(text.slice(end, next - 2)) : null;
        if (body === null) client.write(text.slice(0, next), 'latin1');
        else if (body !== undefined) client.write(`${head}${body.length}\r\n${body}\r\n`, 'latin1');
        text = text.slice(next);
      }
    });
    client.on('close', () => upstream.destroy());
    upstream.on('close', () => client.destroy());
  });
}
