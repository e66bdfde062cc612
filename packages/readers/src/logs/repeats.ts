/** Syslog's lines that stand for several equal messages. */
import { pick, type PackedBatch } from '../batch';
import type { Reading } from '../reading';
import type { Rewriter } from './events';
import { GREP_FILE, OWN_SYSLOG, PREFIXES, SYSLOG_TIME } from './formats';

/** rsyslog's form, which must be the whole message. Anywhere else, a client may have written it. */
const REPEATED = /^message repeated ([1-9]\d*) times: \[ ?(.*)\]\s*$/s;
/** The form of sysklogd and the BSDs, which must be the whole line. */
const LAST_REPEATED = new RegExp(
  String.raw`^(${SYSLOG_TIME} )(\S+ )??(?:syslogd(?:\[\d+\])?: |--- )?last message repeated ([1-9]\d*) times?(?: ---)?\s*$`,
);
const STAMP = new RegExp(String.raw`^${SYSLOG_TIME} (?=(\S+ ))`);

/**
 * A few bytes must not buy unbounded work. A source may add this many rows at first, and more for each of its
 * lines. A row counts once for every so many characters.
 */
const ALLOWED = { atFirst: 2_000_000, perLine: 100, characters: 256 };
/** How many bytes back a host's last message is looked for. */
const LOOK_BACK = 16_384;
/** Repeated rows come in batches of about this many characters. */
const BATCH_CHARACTERS = 2 ** 20;

const opening = (source: string): RegExp => new RegExp(`^(?:${GREP_FILE})?${source}`);
const STANDARD = PREFIXES.flatMap(({ pattern, syslog }) => (syslog ? opening(pattern.source.slice(1)) : []));
const OWN = opening(OWN_SYSLOG);

/** What may stand before syslog's messages in a file that starts so. A form that a client could write needs most lines. */
export function syslogOpenings(lines: string[]): RegExp[] {
  if (lines.filter((line) => OWN.test(line)).length > lines.length / 2) return [...STANDARD, OWN];
  return STANDARD.some((form) => lines.some((line) => form.test(line))) ? STANDARD : [];
}

/** Writes each repeated message out once, and leaves its count in `reading.repeats`. */
export function repeatReader(openings: RegExp[], reading: Reading): Rewriter {
  let spent = 0;
  /** The latest events, and blocks of them. */
  let earlier = '';

  function lastMessage(host: string | undefined): string | undefined {
    const lines = earlier
      .slice(-LOOK_BACK)
      .split('\n')
      .slice(earlier.length > LOOK_BACK ? 1 : 0);
    return lines
      .findLast((line) => line !== '' && (!host || STAMP.exec(line)?.[1] === host))
      ?.replace(STAMP, '');
  }

  function remember(lines: string): void {
    earlier = earlier.length > 2 * LOOK_BACK ? earlier.slice(-LOOK_BACK - 1) + lines : earlier + lines;
  }

  function unfold(line: string): [event: string | undefined, count: string] | undefined {
    const [, stamp, host, times] = LAST_REPEATED.exec(line) ?? [];
    const last = stamp && lastMessage(host);
    if (stamp) return [last && stamp + last, times];
    const prefix = openings.map((form) => form.exec(line)?.[0]).find(Boolean);
    const [, count, message] = (prefix && REPEATED.exec(line.slice(prefix.length))) || [];
    return count ? [prefix + message, count] : undefined;
  }

  function rewrite(line: string, number: number): string {
    const [event, times] = (line.includes('message repeated ') && unfold(line)) || [line];
    if (times === undefined) return line;
    const cost = Number(times) * Math.ceil((event ?? line).length / ALLOWED.characters);
    if (event === undefined || spent + cost > ALLOWED.atFirst + ALLOWED.perLine * number) {
      const problem = event ? 'which is more than is allowed' : 'but the input does not hold it';
      reading.broken(number, `a message is repeated ${times.slice(0, 20)} times, ${problem}`);
      return '';
    }
    spent += cost;
    reading.repeats.set(reading.base + number, { count: Number(times), length: event.length });
    return event;
  }

  return {
    concerns(block) {
      if (block.includes('message repeated ')) return true;
      remember(block.slice(-LOOK_BACK - 1));
      return false;
    },
    rewrite(line, number) {
      const event = rewrite(line, number);
      remember(`${event}\n`);
      return event;
    },
  };
}

/** The batch, with each repeated row as often as it came. */
export function* repeated(batch: PackedBatch, { repeats, summary }: Reading): Generator<PackedBatch> {
  if (repeats.size === 0) return yield batch;
  const { places, length } = batch;
  const rows: number[] = [];
  let characters = 0;
  for (let row = 0; row < length; row++) {
    const { count = 1, length = 0 } = repeats.get(places[row]) ?? {};
    summary.records += count - 1;
    for (let left = count; left > 0; left--) {
      rows.push(row);
      if ((characters += length) < BATCH_CHARACTERS) continue;
      yield pick(batch, Uint32Array.from(rows.splice(0)));
      characters = 0;
    }
  }
  if (rows.length > 0) yield pick(batch, Uint32Array.from(rows));
  for (const place of repeats.keys()) if (place <= Math.abs(places[length - 1])) repeats.delete(place);
}
