import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin.js');

export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version']).error;

/** The wall time, the processor time of all threads and, for Node's processes, the most resident memory. */
export interface Usage {
  seconds: number;
  processor: number;
  megabytes: number | undefined;
}

const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** Starts a command line of Node that reports its memory. */
export const NODE = [process.execPath, '--import', REPORT_PEAK];

/** With extra certificates to load, Node takes several times as long to start, which would hide the command's share. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, LC_ALL: 'C' };
const TIMED = 'TIMEFORMAT="processor %U %S"; time "$@"';

export async function run(line: string[], input: Iterable<string> = []): Promise<Usage> {
  const start = performance.now();
  const child = spawn('bash', ['-c', TIMED, 'bash', ...line], {
    env: ENVIRONMENT,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const [notes, [status]] = await Promise.all([
    text(child.stderr),
    once(child, 'close'),
    // A child that fails stops reading, and its status tells why.
    pipeline(input, child.stdin).catch(() => undefined),
  ]);
  if (status !== 0) throw new Error(`${line.join(' ')} failed: ${notes}`);
  const peak = /peak (\d+)/.exec(notes)?.[1];
  const [, user, system] = /processor (\S+) (\S+)\n$/.exec(notes) ?? [];
  return {
    seconds: (performance.now() - start) / 1000,
    processor: Number(user) + Number(system),
    megabytes: peak ? (Number(peak) * 1024) / 1e6 : undefined,
  };
}

/** The best of several runs of each. They take turns, so that a busy spell slows all alike. */
export async function race(lines: string[][], runs: number): Promise<Usage[]> {
  const best: Usage[] = [];
  for (let turn = 0; turn < runs; turn++) {
    for (const [at, line] of lines.entries()) {
      const usage = await run(line);
      if (turn === 0 || usage.seconds < best[at].seconds) best[at] = usage;
    }
  }
  return best;
}

/** Measures while another process keeps a core busy. That ends by itself if this one is killed. */
export async function whileBusy<T>(measure: () => Promise<T>): Promise<T> {
  const spinner = spawn('bash', ['-c', 'while kill -0 $PPID; do :; done'], { stdio: 'ignore' });
  return measure().finally(() => spinner.kill());
}

const QUERY = `const [library, sql] = process.argv.slice(1);
require(library).DuckDBInstance.create(':memory:', { threads: '2' })
  .then((database) => database.connect())
  .then((connection) => connection.runAndReadAll(sql))
  .then((result) => console.log(result.getRows()));`;

/** A command line that runs a query, if `@duckdb/node-api` is installed in the folder SCUBED_DUCKDB. */
export function duckdb(sql: string): string[] | undefined {
  const { SCUBED_DUCKDB: folder, INIT_CWD: caller = '.' } = process.env;
  if (!folder) return undefined;
  const library = createRequire(resolve(caller, folder, 'package.json')).resolve('@duckdb/node-api');
  return [...NODE, '-e', QUERY, library, sql];
}
