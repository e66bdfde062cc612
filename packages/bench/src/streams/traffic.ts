/** Ordinary traffic, and floods to merge into it. */
import { readRecords } from '@scubed/readers';
import { uniformFrom, zipf, type Uniform } from './chance';

/** A packet or a request: its time, and its source, target and perhaps port. */
export interface Row {
  time: number;
  keys: string[];
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** Visits a minute, at a time. */
const PACES = {
  steady: { length: 120 * MINUTE, pace: (): number => 60 },
  daily: {
    length: 3 * DAY,
    pace: (time: number): number => 1.2 * 4 ** -Math.cos((2 * Math.PI * time) / DAY),
  },
  idle: { length: DAY, pace: (): number => 0.1 },
  outages: {
    length: 600 * MINUTE,
    pace: (time: number): number => (time % (200 * MINUTE) < 60 * MINUTE ? 30 : 0),
  },
};

export type Pace = keyof typeof PACES;

const address = (host: number): string => `10.${host >> 16}.${(host >> 8) & 255}.${host & 255}`;
const below = (limit: number, uniform: Uniform): number => Math.floor(limit * uniform());

/** Visits by clients of Zipf popularity. Each is a train of rows to one server, 8 on average. */
export function generatedTraffic(name: Pace, seed: number): Row[] {
  const { length, pace } = PACES[name];
  const uniform = uniformFrom(seed);
  const [client, server] = [zipf(0.9, 20_000, uniform), zipf(1.2, 200, uniform)];
  const rows: Row[] = [];
  for (let start = 0; start < length; start += 500) {
    if (uniform() >= (pace(start) * 500) / MINUTE) continue;
    const target = server();
    const keys = [address(client() * 97), `192.0.2.${target}`, String([443, 80, 53, 22][target % 4])];
    for (let time = start, more = true; more; more = uniform() > 1 / 8) {
      rows.push({ time: (time += 400 * uniform()), keys });
    }
  }
  return rows.sort((a, b) => a.time - b.time);
}

export async function recordedTraffic(path: string, keys: string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of readRecords(path, { keys, emptyKeys: 'keep', time: true })) {
    batch.times?.forEach((time, at) => rows.push({ time, keys: batch.keys.map((column) => column[at]) }));
  }
  return rows;
}

export const VICTIM = '198.51.100.7';
const SENDER = '203.0.113.66';

/** The keys of each kind's rows, and the key that an incident should name. */
export const FLOODS = {
  'one source': { named: SENDER, keys: (): string[] => [SENDER, VICTIM, '443'] },
  'a /24': {
    named: VICTIM,
    keys: (uniform: Uniform): string[] => [`203.0.113.${below(256, uniform)}`, VICTIM, '443'],
  },
  'spoofed sources': {
    named: VICTIM,
    keys: (uniform: Uniform): string[] => [address(below(2 ** 24, uniform)), VICTIM, '80'],
  },
  'a scan': {
    named: SENDER,
    keys: (uniform: Uniform): string[] => [
      SENDER,
      address(below(4096, uniform)),
      String(below(65_536, uniform)),
    ],
  },
};

export type Flood = keyof typeof FLOODS;

/** Adds `count` rows of a flood, evenly over a stretch of time. */
export function withFlood(
  rows: Row[],
  flood: Flood,
  [from, to]: number[],
  count: number,
  seed: number,
): Row[] {
  const uniform = uniformFrom(seed);
  const added = Array.from({ length: count }, (_, at) => ({
    time: from + ((to - from) * at) / count,
    keys: FLOODS[flood].keys(uniform).slice(0, rows[0].keys.length),
  }));
  return [...rows, ...added].sort((a, b) => a.time - b.time);
}
