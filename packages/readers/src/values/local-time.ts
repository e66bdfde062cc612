/** Times that name no zone, in the zone that the options give. */
import type { Reading } from '../reading';
import { DAY } from './dates';
import { zoneDoubt, zoneOffset } from './zones';

/** A log's rows are written when requests end, so they may be out of order by this much without a change of clocks. */
const DISORDER = 300_000;
/** Input whose dates are shuffled could otherwise fill memory with its days. */
const MOST_DAYS = 20_000;

/** The offsets before and after an instant. On most days they are the same. */
interface Change {
  before: number;
  at: number;
  after: number;
}

/** Turns one stream's times from a zone's clocks into UTC. */
export class Zone {
  /** `Intl` takes microseconds for each answer, so it is asked only once for each day. */
  private readonly days = new Map<number, Change>();
  private day = NaN;
  private change!: Change;
  /** The last time that could be read in only one way. */
  private lastCertain = NaN;

  constructor(
    private readonly offsetAt: (time: number) => number,
    private last = NaN,
  ) {}

  /** When clocks go back an hour comes twice, and the time before tells which of the two this is. */
  toUtc(clock: number): number {
    const day = Math.floor(clock / DAY);
    if (day !== this.day) [this.day, this.change] = [day, this.changeNear(day)];
    const { before, at, after } = this.change;
    const [first, second] = [clock - before, clock - after];
    if (first >= at || second < at) return (this.last = this.lastCertain = second >= at ? second : first);
    const newestFirst = this.lastCertain > at;
    const isSecond = newestFirst ? second <= this.last + DISORDER : first < this.last - DISORDER;
    return (this.last = isSecond ? second : first);
  }

  private changeNear(day: number): Change {
    const { days, offsetAt } = this;
    const known = days.get(day);
    if (known) return known;
    let [from, at] = [(day - 1) * DAY, (day + 2) * DAY];
    const [before, after] = [offsetAt(from), offsetAt(at)];
    while (before !== after && at - from > 1) {
      const middle = Math.floor((from + at) / 2);
      if (offsetAt(middle) === before) from = middle;
      else at = middle;
    }
    if (days.size === MOST_DAYS) days.clear();
    days.set(day, { before, at, after });
    return { before, at, after };
  }
}

/** `+02:00`, `-0500` or `GMT+2` in milliseconds, or NaN. */
function writtenOffset(text: string): number {
  const [, sign, hours, minutes = 0, seconds = 0] =
    /^(?:UTC|GMT)?([-+])([01]?\d)(?::?([0-5]\d))?(?::(\d\d))?$/i.exec(text) ?? [];
  return Number(`${sign}1000`) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

function offsetsOf(zone: string): ((time: number) => number) | undefined {
  try {
    const timeZone = zone === 'local' ? undefined : zone;
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (time) => writtenOffset(format.format(time).replace(/.* /, '')) || 0;
  } catch {
    const offset = /\d/.test(zone) ? writtenOffset(zone) : zoneOffset(zone);
    return Number.isNaN(offset) ? undefined : (): number => offset;
  }
}

/** The zone that the options name, for a stream whose last time was `last`. */
export function zoneOf(reading: Reading, last?: number): Zone | undefined {
  const { zone } = reading.options;
  if (zone === undefined) return undefined;
  const doubt = zoneDoubt(zone.toUpperCase().replace(/.*\/.*/, ''));
  const offsetAt = doubt ? undefined : offsetsOf(zone);
  if (offsetAt) return new Zone(offsetAt, last);
  const wanted = doubt ?? 'use a name such as Europe/Berlin, an offset such as +02:00, or local';
  return reading.refuser('zone', zone)(wanted);
}
