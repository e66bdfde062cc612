/** A real NATS server on a free loopback port, for tests and benchmarks. It needs no test runner. */
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Server {
  url: string;
  port: number;
  /** A scratch folder, which `stop` removes. */
  folder: string;
  /** Ends the server as a crash would. What it stored stays. */
  kill(): Promise<void>;
  /** Halts it with its connections open, as a stalled machine would. Returns what lets it go on. */
  freeze(): () => void;
  /** Starts it again, on the same port and store. */
  start(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * `config` is the text of a configuration file, such as `authorization { token: "x" }`. `streams` is a folder of
 * stored streams, which is copied.
 */
export async function startServer({ config = '', jetstream = true, streams = '' } = {}): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'scubed-nats-'));
  if (streams) cpSync(streams, join(folder, 'jetstream/$G/streams'), { recursive: true });
  const file = join(folder, 'server.conf');
  writeFileSync(file, `${config}\n`);
  let child: ChildProcess;
  let exited: Promise<unknown>;
  const killNow = () => child.kill('SIGKILL');

  const server: Server = {
    url: '',
    port: -1,
    folder,
    start() {
      const store = jetstream ? ['-js', '-sd', folder] : [];
      const args = ['-c', file, '-a', '127.0.0.1', '-p', String(server.port), ...store];
      child = spawn('nats-server', args, { stdio: ['ignore', 'ignore', 'pipe'] });
      process.once('exit', killNow);
      exited = new Promise((resolve) => child.once('close', resolve));
      return new Promise((resolve, reject) => {
        let log = '';
        child.once('error', reject);
        void exited.then(() => reject(new Error(`nats-server ended:\n${log}`)));
        child.stderr?.on('data', (text) => {
          log += text;
          const port = /client connections on 127\.0\.0\.1:(\d+)[^]*Server is ready/.exec(log)?.[1];
          if (!port) return;
          Object.assign(server, { port: Number(port), url: `nats://127.0.0.1:${port}` });
          resolve();
        });
      });
    },
    freeze() {
      child.kill('SIGSTOP');
      return () => void child.kill('SIGCONT');
    },
    async kill() {
      process.off('exit', killNow);
      killNow();
      await exited;
    },
    async stop() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}

/** Loopback ports that are free at this moment. */
export async function freePorts(count: number): Promise<number[]> {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(listeners.map((listener) => once(listener, 'listening')));
  const ports = listeners.map((listener) => (listener.address() as AddressInfo).port);
  await Promise.all(listeners.map((listener) => once(listener.close(), 'close')));
  return ports;
}

/** Three servers, named `n0` to `n2`, in a cluster of their own. They may still be electing a leader. */
export async function startCluster(config = ''): Promise<Server[]> {
  const name = randomUUID();
  const ports = await freePorts(3);
  const routes = ports.map((port) => `"nats://127.0.0.1:${port}"`).join();
  const servers: Server[] = [];
  try {
    for (const [at, port] of ports.entries()) {
      const cluster = `cluster { name: "${name}", listen: "127.0.0.1:${port}", routes: [${routes}] }`;
      servers.push(await startServer({ config: `server_name: n${at}\n${cluster}\n${config}` }));
    }
    return servers;
  } catch (error) {
    await Promise.all(servers.map((server) => server.stop()));
    throw error;
  }
}
