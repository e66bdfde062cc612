import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN } from '../processes';
import type { Cell, Section } from '../report/section';
import type { Settings } from '../settings';

const ROWS = 100;

/** Lays logs out as a Kubernetes node has them: each in a folder of its own, with a link in one folder for all. */
function writeLogs(folder: string, files: number): void {
  const row = (at: number): string =>
    `${new Date().toISOString()} stdout F {"host":"10.0.0.${at}","path":"/item/${at}","status":200}\n`;
  for (let file = 0; file < files; file++) {
    const target = join(folder, `pod-${file}`, '0.log');
    fs.mkdirSync(join(target, '..'));
    fs.writeFileSync(target, Array.from({ length: ROWS }, (_, at) => row(at)).join(''));
    fs.symlinkSync(target, join(folder, `${file}.log`));
  }
}

async function measure(files: number, idleMs: number): Promise<Cell[]> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'scubed-bench-'));
  writeLogs(folder, files);
  const flags = `--follow --key file --window 1h --every ${files * ROWS} --state`.split(' ');
  const line = [process.execPath, BIN, 'top', join(folder, '*.log'), ...flags, join(folder, 'state')];
  const child = spawn('sh', ['-c', 'ulimit -n 256 && exec "$@"', 'sh', ...line], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  const status = (name: string): string => fs.readFileSync(`/proc/${child.pid}/${name}`, 'utf8');
  const processor = (): number => {
    const [user, system] = status('stat').split(' ').slice(13, 15);
    return (Number(user) + Number(system)) / 100;
  };
  try {
    await Promise.race([once(child.stdout, 'data'), ended]);
    const start = processor();
    // The engine goes on collecting and compiling for a while.
    await sleep(idleMs / 3);
    const settled = processor();
    await sleep(idleMs);
    const idle = (100 * (processor() - settled)) / (idleMs / 1000);
    const megabytes = (Number(/VmHWM:\s*(\d+)/.exec(status('status'))?.[1]) * 1024) / 1e6;
    return [files, start, idle, megabytes, fs.readdirSync(`/proc/${child.pid}/fd`).length];
  } finally {
    child.kill();
    await ended;
    fs.rmSync(folder, { recursive: true });
  }
}

export async function follow({ mode }: Settings): Promise<Section> {
  const [files, idleMs] = mode === 'smoke' ? [10, 300] : [1000, mode === 'long' ? 60_000 : 9000];
  return {
    title: 'Following many files',
    notes: [
      `\`scubed top '*.log' --follow --state\` under a limit of 256 open files. Each match is a link to ${ROWS} rows ` +
        'of JSON in the CRI format, in a folder of its own. It is measured on Linux only.',
    ],
    tables: [
      {
        title: 'Reading what is there, and then waiting',
        head: ['files', 'processor seconds to start', 'idle, % of a core', 'peak MB', 'descriptors'],
        rows: process.platform === 'linux' ? [await measure(files, idleMs)] : [],
      },
    ],
  };
}
