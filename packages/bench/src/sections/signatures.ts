import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isolate, mapAll } from '../isolate';
import type { SignaturesJob } from '../jobs/signatures';
import { BIN, NODE, race } from '../processes';
import type { Cell, Section } from '../report/section';
import type { Settings } from '../settings';
import { dataFile } from '../streams/stream';
import { csvTraffic, logTraffic, pcapTraffic } from '../streams/traffic-files';
import { WEB_INCIDENTS, type WebIncident } from '../streams/web-incidents';
import { ONSET, RECORDED, TESTBED, testbedLog } from './incidents';

const SEEDS = { smoke: 1, standard: 1, long: 10 };
const ROWS = { smoke: 5000, standard: 3e5, long: 2e6 };

type Case = { name: string } & Omit<SignaturesJob, 'seeds'>;

function cases({ data, mode }: Settings): Case[] {
  const recorded = (name: string, flags: string, address: string, stretches: number[][]): Case | [] => {
    const path = dataFile(data, `incidents/${name}.csv.gz`);
    return path ? { name, traffic: { path, address, stretches }, flags: `--key src,dst,dport ${flags}` } : [];
  };
  const kinds = Object.keys(WEB_INCIDENTS).slice(0, mode === 'smoke' ? 1 : undefined) as WebIncident[];
  return [
    ...Object.keys(RECORDED).map((name) =>
      recorded(name, '--window 10s', ONSET.target, [[0, Number.MAX_VALUE]]),
    ),
    recorded('testbed', '--window 30s --every 10s', TESTBED.source, testbedLog(data)),
    ...kinds.map((name) => ({ name, traffic: name, flags: '--key host,path --window 1m' })),
  ].flat();
}

async function matchRow({ name, ...job }: Case, seeds: number): Promise<Cell[]> {
  const started = await isolate('signatures', { ...job, seeds });
  const signed = started.filter(({ signature }) => signature);
  const worst = (pick: typeof Math.min, of: (one: (typeof signed)[0]) => number): Cell =>
    signed.length > 0 ? 100 * pick(...signed.map(of)) : undefined;
  return [
    name,
    `${signed.length} of ${started.length}`,
    worst(Math.min, ({ incident }) => incident),
    worst(Math.max, ({ earlier }) => earlier),
    worst(Math.max, ({ ordinary }) => ordinary),
    worst(Math.min, ({ signature }) => signature?.share ?? 0),
    worst(Math.max, ({ signature }) => signature?.usual ?? 0),
    signed.at(0)?.signature?.where.join(' and '),
  ];
}

async function timeRows({ mode, repeats }: Settings): Promise<Cell[][]> {
  const folder = await mkdtemp(join(tmpdir(), 'scubed-signatures-'));
  const inputs = [
    { name: 'access.log', pieces: logTraffic, key: 'host,host/24,path' },
    { name: 'access.log', pieces: logTraffic, key: 'host' },
    { name: 'rows.csv', pieces: csvTraffic, key: 'src' },
    { name: 'packets.pcap', pieces: pcapTraffic, key: 'src' },
  ];
  try {
    return await mapAll(inputs, async ({ name, pieces, key }) => {
      const file = join(folder, name);
      await writeFile(file, pieces(ROWS[mode]));
      const line = [...NODE, BIN, 'watch', file, '--key', key, '--window', '10s'];
      const [plain, signed] = await race([[...line, '--no-explain'], line], repeats);
      return [name, key, plain.seconds, signed.seconds, signed.seconds / plain.seconds];
    });
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function signatures(settings: Settings): Promise<Section> {
  const seeds = SEEDS[settings.mode];
  const shares = ["of the incident's rows", 'of earlier ordinary rows', 'of all ordinary rows'];
  return {
    title: 'Signatures',
    notes: [
      `\`scubed watch\` with its default columns; seeds: ${seeds}. Each signature is given back to \`--where\`, ` +
        'and each share is the worst of any incident, in per cent. A crowd should get no signature.',
    ],
    tables: [
      {
        title: 'What a signature matches',
        head: ['stream', 'signed', ...shares, 'its `share`', 'its `usual`', 'the first'],
        rows: await mapAll(cases(settings), (one) => matchRow(one, seeds), true),
      },
      {
        title: `Seconds for ${ROWS[settings.mode]} rows`,
        head: ['input', '--key', 'with --no-explain', 'with signatures', 'ratio'],
        rows: await timeRows(settings),
      },
    ],
  };
}
