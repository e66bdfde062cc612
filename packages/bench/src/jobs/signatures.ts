import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { run } from '@scubed/cli';
import type { Signature } from '@scubed/estimators';
import { readRecords } from '@scubed/readers';
import { webTraffic, type Line, type WebIncident } from '../streams/web-incidents';

export interface SignaturesJob {
  /** A recorded incident's rows are those that name `address` in one of the `stretches` of time. */
  traffic: WebIncident | { path: string; address: string; stretches: number[][] };
  flags: string;
  seeds: number;
}

/** An incident's signature, with the shares that its filter really matches. */
export interface Judged {
  signature?: Signature;
  /** Of all of the incident's rows, also those that came after its start was told. */
  incident: number;
  /** Of the ordinary rows before it, and of all. */
  earlier: number;
  ordinary: number;
}

interface Traffic {
  header: string;
  ordinary: Line[];
  incidents: Line[][];
}

function recorded({ path, address, stretches }: Exclude<SignaturesJob['traffic'], string>): Traffic {
  const [header, ...texts] = gunzipSync(readFileSync(path))
    .toString()
    .split(/(?<=\n)/);
  const lines = texts.map((text) => ({ time: 1000 * parseFloat(text), text }));
  const groups = new Map<number, Line[]>();
  for (const line of lines) {
    const named = line.text.includes(`,${address},`);
    const group = stretches.findIndex(([from, to]) => named && line.time >= from && line.time <= to);
    groups
      .set(group, groups.get(group) ?? [])
      .get(group)
      ?.push(line);
  }
  const incidents = [...groups].flatMap(([group, own]) => (group < 0 ? [] : [own]));
  return { header, ordinary: groups.get(-1) ?? [], incidents };
}

function madeUp(kind: WebIncident, seed: number): Traffic {
  const { ordinary, extra } = webTraffic(kind, seed);
  return { header: '', ordinary, incidents: [extra.sort((a, b) => a.time - b.time)] };
}

const bytesOf = (header: string, lines: Line[]): Buffer =>
  Buffer.from(header + lines.map((line) => line.text).join(''));

async function starts(input: Buffer, flags: string): Promise<{ time: string; signature?: Signature }[]> {
  const stdout = new PassThrough();
  const printed = text(stdout);
  const status = await run(`watch ${flags} --format json`.split(' '), {
    stdin: () => ({ name: 'standard input', stream: Readable.from([input]), live: false }),
    stdout,
    stderr: new PassThrough().resume(),
    signal: new AbortController().signal,
  });
  if (status !== 0) throw new Error(`scubed watch ${flags} failed`);
  stdout.end();
  const lines = (await printed).split('\n').filter((line) => line.includes('"event":"start"'));
  return lines.map((line) => JSON.parse(line) as { time: string });
}

/** Runs the command, and gives each signature back to `where`. */
export async function signatures({ traffic, flags, seeds }: SignaturesJob): Promise<Judged[]> {
  const judged: Judged[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const { header, ordinary, incidents } =
      typeof traffic === 'string' ? madeUp(traffic, seed) : recorded(traffic);
    const all = [...ordinary, ...incidents.flat()].sort((a, b) => a.time - b.time);
    for (const { time, signature } of await starts(bytesOf(header, all), `${flags} --seed ${seed}`)) {
      const own = incidents.findLast(([first]) => first.time <= Date.parse(time)) ?? [];
      const shareOf = async (lines: Line[]): Promise<number> => {
        if (!signature) return 0;
        let matched = 0;
        for await (const batch of readRecords(bytesOf(header, lines), { where: signature.where }))
          matched += batch.length;
        return matched / lines.length;
      };
      judged.push({
        signature,
        incident: await shareOf(own),
        earlier: await shareOf(ordinary.filter((line) => line.time < own[0]?.time)),
        ordinary: await shareOf(ordinary),
      });
    }
  }
  return judged;
}
