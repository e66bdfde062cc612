import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip, gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { mapAll } from '../isolate';
import { BIN, duckdb, isInstalled, NODE, race, ROOT, run, whileBusy } from '../processes';
import type { Cell, Section, Table } from '../report/section';
import type { Settings } from '../settings';
import { csvTraffic, jsonTraffic, logTraffic, pcapTraffic } from '../streams/traffic-files';

const ROWS = 5e6;
/** The standard run takes this share of the rows. */
const STANDARD_SHARE = 0.2;

const scubed = (words: string, ...files: string[]): string[] => [
  ...[...NODE, BIN, ...words.split(' ')],
  ...['--window', '60s', '--format', 'json', ...files],
];

const installed = (...line: string[]): string[] | undefined => (isInstalled(line[0]) ? line : undefined);

const entropyByMinute = (file: string): string[] | undefined =>
  duckdb(`SELECT time // 60000 AS minute, entropy(src) FROM '${file.replaceAll("'", "''")}' GROUP BY minute`);

/** Variants of a command line, by name. A peer that is not installed has none. */
type Lines = Record<string, string[] | undefined>;

interface Input {
  name: string;
  rows: number;
  plain: string[];
  peers: Lines;
  variants: Lines;
}

function variantsOn(file: string, weight: string, condition: string, keys: string): Lines {
  const [key] = keys.split(',');
  const flags = [`${key} --weight ${weight}`, `${key} --where ${condition}`, `${key}/24`, keys];
  return {
    ...Object.fromEntries(flags.map((words) => [`--key ${words}`, scubed(`entropy --key ${words}`, file)])),
    'through a pipe': ['sh', '-c', 'cat "$0" | "$@"', file, ...scubed(`entropy --key ${key}`)],
  };
}

/** Only with `all` are there more variants than other keys, and a packed file. */
async function writeInputs(folder: string, rows: number, all: boolean): Promise<Input[]> {
  async function file(name: string, pieces: Iterable<string | Buffer>): Promise<string> {
    await writeFile(join(folder, name), pieces);
    return join(folder, name);
  }
  const lines = 0.4 * rows;
  const csv = await file('rows.csv', csvTraffic(rows));
  const log = await file('access.log', logTraffic(lines));
  const pcap = await file('packets.pcap', pcapTraffic(rows));
  const json = await file('rows.jsonl', jsonTraffic(lines));
  const gzip = `${csv}.gz`;
  if (all) await pipeline(createReadStream(csv), createGzip({ level: 1 }), createWriteStream(gzip));
  const bySource = (path: string): string[] => scubed('entropy --key src', path);
  const inputs: Input[] = [
    {
      name: 'CSV',
      rows,
      plain: bySource(csv),
      peers: {
        DuckDB: entropyByMinute(csv),
        "mawk -F, '{c[$2]++}'": installed('mawk', '-F,', '{c[$2]++}', csv),
      },
      variants: {
        ...(all && variantsOn(csv, 'bytes', 'bytes>200', 'src,dst,bytes')),
        IPv6: bySource(await file('ipv6.csv', csvTraffic(rows, 'ipv6'))),
        'URLs as keys': bySource(await file('urls.csv', csvTraffic(rows, 'url'))),
      },
    },
    {
      name: 'access log',
      rows: lines,
      plain: scubed('entropy', log),
      peers: { "mawk '{c[$1]++}'": installed('mawk', '{c[$1]++}', log) },
      variants: all ? variantsOn(log, 'bytes', 'status=200', 'host,path,status') : {},
    },
    {
      name: 'capture',
      rows,
      plain: bySource(pcap),
      peers: {
        'tcpdump -n -r FILE -w /dev/null tcp': installed(
          'tcpdump',
          '-n',
          '-r',
          pcap,
          '-w',
          '/dev/null',
          'tcp',
        ),
      },
      variants: all
        ? {
            ...variantsOn(pcap, 'length', 'dport=443', 'src,dst,dport'),
            IPv6: bySource(await file('ipv6.pcap', pcapTraffic(rows, 'ipv6'))),
          }
        : {},
    },
    {
      name: 'JSON Lines',
      rows: lines,
      plain: bySource(json),
      peers: { DuckDB: entropyByMinute(json) },
      variants: {},
    },
    {
      name: 'gzipped CSV',
      rows,
      plain: bySource(gzip),
      peers: {
        DuckDB: entropyByMinute(gzip),
        'gzip -dc into mawk': installed('mawk') && [
          'sh',
          '-c',
          'gzip -dc "$0" | mawk -F, "$1"',
          gzip,
          '{c[$2]++}',
        ],
      },
      variants: {},
    },
  ];
  return all ? inputs : inputs.slice(0, -1);
}

const present = (lines: Lines): [string, string[]][] =>
  Object.entries(lines).filter((entry): entry is [string, string[]] => entry[1] !== undefined);

async function besideTable(title: string, inputs: Input[], runs: number): Promise<Table> {
  const rows = await mapAll(inputs, async ({ name, rows, plain, peers }): Promise<Cell[][]> => {
    const others = present(peers);
    const [ours, ...usages] = await race([plain, ...others.map(([, line]) => line)], runs);
    const start = [name, rows, ours.seconds, ours.processor, ours.megabytes];
    if (usages.length === 0) return [[...start, 'not installed', '', '', '', '', '']];
    return usages.map(({ seconds, processor, megabytes }, at) => [
      ...[...start, others[at][0], seconds, processor, megabytes],
      ...[ours.seconds / seconds, ours.processor / processor],
    ]);
  });
  const usage = ['wall, s', 'processor, s', 'peak MB'];
  const ratios = ['our wall time over its', 'our processor time over its'];
  return { title, head: ['input', 'rows', ...usage, 'beside', ...usage, ...ratios], rows: rows.flat() };
}

async function variantTable(inputs: Input[], runs: number): Promise<Table> {
  const rows = await mapAll(inputs, async ({ name, plain, variants }): Promise<Cell[][]> => {
    const others = present(variants);
    if (others.length === 0) return [];
    const [ours, ...usages] = await race([plain, ...others.map(([, line]) => line)], runs);
    return usages.map(({ seconds, processor, megabytes }, at) => [
      ...[name, others[at][0], seconds, processor, megabytes, seconds / ours.seconds],
    ]);
  });
  const head = ['input', 'variant', 'wall, s', 'processor, s', 'peak MB', 'wall time over the plain run'];
  return { title: 'Other questions and keys', head, rows: rows.flat() };
}

async function startTable(folder: string, runs: number): Promise<Table> {
  const file = join(folder, 'four.csv');
  await writeFile(file, csvTraffic(3));
  const lines = {
    'node -e 0': ['-e', '0'],
    'scubed --help': [BIN, '--help'],
    'entropy of a file of four lines': [BIN, ...'entropy --key src --window 60s'.split(' '), file],
  };
  const usages = await race(
    Object.values(lines).map((words) => [process.execPath, ...words]),
    runs,
  );
  const rows = Object.keys(lines).map((name, at) => {
    const { seconds, processor } = usages[at];
    return [name, 1000 * seconds, 1000 * processor, seconds / usages[0].seconds];
  });
  return { title: 'Starting', head: ['run', 'wall, ms', 'processor, ms', "wall time over Node's"], rows };
}

async function memoryTable(lengths: number[]): Promise<Table> {
  const cases = (['ipv4', 'long'] as const).flatMap((kind) => lengths.map((rows) => ({ kind, rows })));
  return {
    title: 'Peak resident memory of scubed top, as a pipe grows longer',
    head: ['keys', 'rows', 'peak MB'],
    rows: await mapAll(cases, async ({ kind, rows }) => {
      const { megabytes } = await run(scubed('top --key src'), csvTraffic(rows, kind));
      return [kind === 'long' ? 'of 210 characters' : 'addresses', rows, megabytes];
    }),
  };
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
  const long = mode === 'long';
  const runs = long ? 3 : 1;
  const folder = await mkdtemp(join(tmpdir(), 'scubed-bench-'));
  const tables = await writeInputs(folder, ROWS * scale * (long ? 1 : STANDARD_SHARE), mode !== 'standard')
    .then(async (inputs) => [
      await besideTable('Beside other tools, on an idle machine', inputs, runs),
      await whileBusy(() => besideTable('The same with one core kept busy', inputs, runs)),
      await variantTable(inputs, runs),
      await startTable(folder, 2 * rounds),
    ])
    .finally(() => rm(folder, { recursive: true }));
  tables.push(await memoryTable(long ? [1e6, 1e7] : [3e5 * scale]));
  return {
    title: 'The command and the bundle',
    notes: [
      `Whole processes of scubed entropy --window 60s, ${long ? `at their best of ${runs} runs` : 'run once; --long has more rows, runs and variants'}. ` +
        'Sources follow Zipf 1.1 over 10^6 IPv4 addresses, at 10,000 rows a second. DuckDB has two threads, and ' +
        'gives the exact entropy of each minute; mawk only counts, and tcpdump only filters.',
      'mawk and tcpdump are taken from PATH. For DuckDB, run npm install --prefix FOLDER @duckdb/node-api, and ' +
        'set SCUBED_DUCKDB to that folder.',
      `A minified bundle of createSampler alone is ${samplerBundleBytes()} bytes gzipped.`,
    ],
    tables,
  };
}
