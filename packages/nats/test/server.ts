/** A real NATS server on a free loopback port, for tests and benchmarks. It needs no test runner. */
import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Server {
  url: string;
  port: number;
  /** A scratch folder, which `stop` removes. */
  folder: string;
  /** Ends the server as a crash would. What it stored stays. */
  kill(): Promise<void>;
  /** Starts it again, on the same port and store. */
  start(): Promise<void>;
  stop(): Promise<void>;
}

/** `config` is the text of a configuration file, such as `authorization { token: "x" }`. */
export async function startServer({ config = '', jetstream = true } = {}): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'scubed-nats-'));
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
