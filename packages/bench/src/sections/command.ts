import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { min } from 'simple-statistics';
import { mapAll } from '../isolate';
import { TARGET_HEAD, targetRow, verdict, type Cell, type Section } from '../report/section';
import type { Settings } from '../settings';
import { csvTraffic, pcapTraffic } from '../streams/traffic-files';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const BIN = join(ROOT, 'dist/bin.js');
const ENTROPY = [BIN, 'entropy', '--key', 'src', '--format', 'json'];
/** Each holds 600,000 of the generated rows. */
const WINDOWS = ['600000', '60s'];
const PARSE_ONLY = `const [papa, file] = process.argv.slice(1);
require(papa).parse(require('fs').createReadStream(file, 'utf8'), { delimiter: ',', chunk() {} })`;
const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version']).error;

function timeOf(
  name: string,
  runs: number,
  program: string,
  words: string[],
): { name: string; value: number } {
  const timings = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(program, words, { stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 0) throw new Error(`${name} failed: ${String(stderr)}`);
    return performance.now() - start;
  });
  return { name, value: min(timings) };
}

/** The most resident memory, in MB, while this much CSV is piped in. */
async function peakMemory(bytes: number, padding: number): Promise<number> {
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, ...ENTROPY, '--window', '60s'], {
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const [notes, [status]] = await Promise.all([
    text(child.stderr),
    once(child, 'close'),
    pipeline(csvTraffic(bytes, padding), child.stdin),
  ]);
  if (status !== 0) throw new Error(`scubed entropy failed: ${notes}`);
  return (Number(/peak (\d+)/.exec(notes)?.[1]) * 1024) / 1e6;
}

function samplerBundleBytes(): number {
  const stdin = { contents: "export { createSampler } from './dist/index.js'", resolveDir: ROOT };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return gzipSync(outputFiles[0].contents).length;
}

export async function command({ scale, rounds, mode }: Settings): Promise<Section> {
  const node = process.execPath;
  const runs = Math.ceil(rounds / 2);
  const folder = await mkdtemp(join(tmpdir(), 'scubed-bench-'));
  const [csv, pcap] = [join(folder, 'traffic.csv'), join(folder, 'traffic.pcap')];
  const rows: Cell[][] = [];
  const notes = [`Whole processes, at their best of ${runs} runs, on generated traffic with one key column.`];
  try {
    await writeFile(csv, csvTraffic((mode === 'long' ? 1e8 : 5e7) * scale));
    const papa = createRequire(import.meta.url).resolve('papaparse');
    const parser = timeOf('papaparse alone', runs, node, ['-e', PARSE_ONLY, papa, csv]);
    const entropy = (source: string, file: string, window: string): ReturnType<typeof timeOf> =>
      timeOf(`scubed entropy on ${source}, --window ${window}`, runs, node, [
        ...ENTROPY,
        '--window',
        window,
        file,
      ]);
    for (const window of WINDOWS) rows.push(targetRow(entropy('CSV', csv, window), parser, 'ms', 1.5));
    if (mode === 'long' && isInstalled('tshark')) {
      await writeFile(pcap, pcapTraffic(1e6));
      const tshark = timeOf('tshark -T fields', 1, 'tshark', [
        '-n',
        '-r',
        pcap,
        '-T',
        'fields',
        '-e',
        'frame.time_epoch',
        '-e',
        'ip.src',
      ]);
      for (const window of WINDOWS)
        rows.push(targetRow(entropy('a capture', pcap, window), tshark, 'ms', 1 / 20));
    } else notes.push('The capture rows need --long, and tshark on PATH.');
  } finally {
    await rm(folder, { recursive: true });
  }
  rows.push(
    targetRow(
      timeOf('scubed --help', rounds, node, [BIN, '--help']),
      timeOf('node -e 0', rounds, node, ['-e', '0']),
      'ms',
      3,
    ),
  );

  const lengths = mode === 'long' ? [2e8, 2e9] : [5e7 * scale];
  const inputs = [0, 200].flatMap((padding) => lengths.map((bytes) => ({ bytes, padding })));
  const memory = await mapAll(inputs, async ({ bytes, padding }): Promise<Cell[]> => {
    const peak = await peakMemory(bytes, padding);
    return [bytes / 1e6, padding > 0 ? 'of 210 characters' : 'addresses', peak, verdict(peak < 200)];
  });
  const bundle = samplerBundleBytes();
  notes.push(
    `A minified bundle of createSampler alone is ${bundle} bytes gzipped; the target is under 8 kB: ${verdict(bundle < 8000)}.`,
  );
  return {
    title: 'The command and the bundle',
    notes,
    tables: [
      { title: 'Against the targets', head: TARGET_HEAD, rows },
      {
        title: 'Peak resident memory, whose target is 200 MB',
        head: ['CSV piped in, MB', 'keys', 'peak, MB', 'result'],
        rows: memory,
      },
    ],
  };
}
