import { readFileSync } from 'node:fs';
import { isolate, mapAll } from '../isolate';
import type { Alarm, IncidentsJob } from '../jobs/incidents';
import type { Cell, Section } from '../report/section';
import type { Settings } from '../settings';
import { dataFile } from '../streams/stream';

type Case = { name: string } & Pick<IncidentsJob, 'traffic' | 'window' | 'every'>;

const STRENGTHS = [1, 3];
const PACKETS = ['src', 'dst', 'dport'];
const [SECOND, MINUTE] = [1000, 60_000];

/** The floods of the recorded incidents begin this long after their first row, and last so long. */
export const ONSET = { time: 1_457_940_797_960, target: '10.10.10.10' };
export const RECORDED = { reflection: 150, 'spoofed-syn': 24_000, 'slow-dns': 30_000 };
/** The testbed's large events, by the minute in which each shows, and the host behind them. */
export const TESTBED = {
  minutes: ['09:44', '10:03', '10:07', '10:18', '10:40', '10:58'],
  source: '198.18.134.99',
};
/** The clock of the testbed's log is an hour ahead of its packets: each scan begins 3600 s before its entry. */
const LOG_AHEAD = 60 * MINUTE;

/** The start and the end of each event in the testbed's log. */
export function testbedLog(data: string | undefined): number[][] {
  const log = dataFile(data, 'incidents/testbed-events.tsv');
  const lines = log ? readFileSync(log, 'utf8').trim().split('\n').slice(1) : [];
  return lines.map((line) => line.split('\t', 2).map((seconds) => SECOND * Number(seconds) - LOG_AHEAD));
}

function recorded(
  data: string | undefined,
  name: string,
  file: string,
  keys: string[],
  window: number,
): Case[] {
  const path = dataFile(data, file);
  return path
    ? [{ name, traffic: { path, keys }, window, every: window / (window === 30 * SECOND ? 3 : 5) }]
    : [];
}

function ordinary({ data, mode }: Settings): Case[] {
  const generated: Case[] = [
    { name: 'generated: an idle link', traffic: 'idle', window: MINUTE, every: MINUTE },
    { name: 'generated: steady', traffic: 'steady', window: MINUTE, every: MINUTE },
    { name: 'generated: long outages', traffic: 'outages', window: MINUTE, every: MINUTE },
    {
      name: 'generated: days 16 times as busy as nights',
      traffic: 'daily',
      window: 10 * MINUTE,
      every: 10 * MINUTE,
    },
  ];
  if (mode === 'smoke') return generated.slice(0, 1);
  return [
    ...['viber_mobile', 'modbusBig', 'tls2'].flatMap((name) =>
      recorded(data, name, `packets/${name}.pcap`, PACKETS, 10 * SECOND),
    ),
    ...recorded(data, 'NASA', 'logs/nasa_19950801.tsv.gz', ['host', 'url'], 5 * MINUTE),
    ...recorded(data, 'apache_logs', 'logs/apache_logs.log.gz', ['host', 'url'], 5 * MINUTE),
    ...generated,
  ];
}

const spanOf = (time: number): string => (time < MINUTE ? `${time / SECOND}s` : `${time / MINUTE}m`);
const heading = ({ name, window, every }: Case): Cell[] => [name, `${spanOf(window)}, ${spanOf(every)}`];

/** `onsets` are the events that should be found, and `logged` the stretches in which an alarm is not false. */
async function realRow(
  of: Case,
  seeds: number,
  key: string,
  onsets: number[],
  logged: number[][],
): Promise<Cell[]> {
  const { alarms } = await isolate('incidents', { ...of, seeds, strengths: [] });
  const within = ({ time }: Alarm, [from, to]: number[]): boolean => time >= from && time <= to + of.window;
  const delays = alarms.flatMap((run) =>
    onsets.flatMap((onset) => {
      const hit = run.find((alarm) => within(alarm, [onset, onset + MINUTE]) && alarm.named.includes(key));
      return hit ? Math.floor((hit.time - onset) / of.every) + 1 : [];
    }),
  );
  const stray = alarms.flat().filter((alarm) => !logged.some((stretch) => within(alarm, stretch)));
  const latest = onsets.length === 1 && delays.length > 0 ? Math.max(...delays) : undefined;
  return [...heading(of), `${delays.length} of ${seeds * onsets.length}`, latest, stray.length];
}

async function realRows(data: string | undefined, seeds: number): Promise<Cell[][]> {
  const cases = (name: string, window: number): Case[] =>
    recorded(data, name, `incidents/${name}.csv.gz`, PACKETS, window);
  const rows: Cell[][] = [];
  for (const [name, length] of Object.entries(RECORDED)) {
    const { time, target } = ONSET;
    for (const one of cases(name, 10 * SECOND))
      rows.push(await realRow(one, seeds, target, [time], [[time, time + length]]));
  }
  const logged = testbedLog(data);
  const onsets = TESTBED.minutes.map((minute) => Date.parse(`2023-03-10T${minute}Z`));
  for (const one of cases('testbed', 30 * SECOND))
    rows.push(await realRow(one, seeds, TESTBED.source, onsets, logged));
  return rows;
}

export async function incidents(settings: Settings): Promise<Section> {
  const seeds = settings.mode === 'long' ? 3 : 1;
  const merged = await mapAll(
    ordinary(settings),
    async (one): Promise<Cell[]> => {
      const { reports, alarms, found, tried } = await isolate('incidents', {
        ...one,
        seeds,
        strengths: STRENGTHS,
      });
      return [...heading(one), reports, alarms.flat().length, ...found.map((hits) => `${hits} of ${tried}`)];
    },
    true,
  );
  const real = await realRows(settings.data, seeds);
  const floods = STRENGTHS.map((strength) => `found at ${strength}×`);
  return {
    title: 'Incidents',
    notes: [
      `Default settings; seeds: ${seeds}. An event is found if an incident starts during it and names its ` +
        'source or target at once. Four floods are merged into each ordinary stream in turn: from one source, ' +
        'from a /24, from spoofed sources, and a scan. Each lasts two windows, at a multiple of the rows in the ' +
        "stream's busiest window, or of 100 if that is more.",
    ],
    tables: [
      {
        title: 'Recorded incidents',
        head: ['stream', 'window, every', 'found', 'by report', 'false alarms'],
        rows: real,
      },
      {
        title: 'Ordinary traffic',
        head: ['stream', 'window, every', 'reports', 'false alarms', ...floods],
        rows: merged,
      },
    ].filter(({ rows }) => rows.length > 0),
  };
}
