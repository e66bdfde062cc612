import {
  appendFileSync,
  copyFileSync,
  mkdtempSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from '@scubed/cli';
import { Random } from '@scubed/sampler/internal';
import { logTime } from '../streams/traffic-files';
import { liveBytes } from './heap';

const START = Date.UTC(2020, 0, 1);
const REPORT_MS = 10_000;
const ROWS_A_REPORT = 8;
/** A flood from a new subnet comes this many reports after the last. */
const FLOOD_EVERY = 500;
const FLOOD_ROWS = 600;
const MOST_REPORTS_A_FILE = 10_000;

export interface WatchStage {
  reports: number;
  rows: number;
  rotations: number;
  incidents: number;
  heapBytes: number;
}

/** The lines of some reports' time. Most hosts and paths never come again, so a table that keeps them would show. */
function logLines(from: number, to: number, random: Random): string[] {
  const byte = (): number => random.below(256);
  const lines: string[] = [];
  for (let report = from; report < to; report++) {
    const time = logTime(START + report * REPORT_MS);
    const add = (host: string, path: string): number =>
      lines.push(`${host} - - [${time}] "GET ${path} HTTP/1.1" 200 512\n`);
    for (let row = 0; row < ROWS_A_REPORT; row++)
      add(`10.${byte()}.${byte()}.${byte()}`, row % 2 === 0 ? '/' : `/item/${report}-${row}`);
    if (report % FLOOD_EVERY !== FLOOD_EVERY - 100) continue;
    const subnet = `172.${byte()}.${byte()}`;
    for (let row = 0; row < FLOOD_ROWS; row++) add(`${subnet}.${byte()}`, '/login');
  }
  return lines;
}

const into = (take: (text: string) => void): Writable =>
  new Writable({ write: (chunk: Buffer, _, done) => done(void take(chunk.toString())) });

/**
 * Runs `scubed watch --follow` with every sink on a log that is rotated in both ways, and scrapes it. The log's
 * time runs as fast as the command can read. Gives the memory after each tenth of the reports.
 */
export async function watchSoak({ reports }: { reports: number }): Promise<WatchStage[]> {
  const folder = mkdtempSync(join(tmpdir(), 'scubed-soak-'));
  const log = join(folder, 'access.log');
  writeFileSync(log, '');
  const stop = new AbortController();
  const stage = { reports: 0, rows: 0, rotations: 0, incidents: 0 };
  let notes = '';
  let ended = false;
  const flags = '--follow --key host,host/24,path --window 1m --every 10s --listen 0 --format json --seed 1';
  const outputs = [
    '--plot',
    join(folder, 'plot.html'),
    '--state',
    join(folder, 'state'),
    '--save-every',
    '1s',
  ];
  const running = run(['watch', log, ...flags.split(' '), ...outputs], {
    stdin: () => ({ name: 'standard input', stream: process.stdin, live: true }),
    stdout: into((text) => (stage.incidents += text.split('"start"').length - 1)),
    stderr: into((text) => (notes = (notes + text).slice(0, 4096))),
    signal: stop.signal,
  }).finally(() => (ended = true));

  async function scrape(path: string): Promise<string> {
    const address = /http:\/\/[\d.:]+/.exec(notes)?.[0];
    if (ended) throw new Error(`scubed watch ended: ${notes}`);
    return address ? (await fetch(address + path, { headers: { connection: 'close' } })).text() : '';
  }
  const rowsSeen = async (): Promise<number> =>
    Number(/^scubed_rows_total\S* (\S+)/m.exec(await scrape('/metrics'))?.[1] ?? 0);

  const random = new Random(1);
  const stages: WatchStage[] = [];
  try {
    for (let tenth = 1; tenth <= 10; tenth++) {
      while (stage.reports < (reports * tenth) / 10) {
        const to = Math.min(stage.reports + MOST_REPORTS_A_FILE, Math.ceil((reports * tenth) / 10));
        const lines = logLines(stage.reports, to, random);
        appendFileSync(log, lines.join(''));
        stage.rows += lines.length;
        stage.reports = to;
        // The last rows have no report yet.
        while ((await rowsSeen()) < stage.rows - ROWS_A_REPORT) await sleep(100);
        await scrape('/');
        if (stage.rotations++ % 2 === 0) renameSync(log, `${log}.1`);
        else {
          copyFileSync(log, `${log}.1`);
          truncateSync(log);
        }
      }
      stages.push({ ...stage, heapBytes: liveBytes() });
    }
  } finally {
    stop.abort();
    await running;
    rmSync(folder, { recursive: true });
  }
  return stages;
}
