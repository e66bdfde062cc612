/** Tells a row from the future, which would make all rows after it late, from the first row after a real gap. */
import { gather, pick, type TimedBatch } from '../batch';
import { InputError } from '../input-error';
import { sourceOf, type Reading } from '../reading';
import { describeStep } from './spans';

/** A row that jumps is a stray once this many more of the rows after it go back than stay with it. */
const STRAY_LEAD = 3;
/** The gap is real once this many more stay. At a source's start, where no time is known yet, fewer do. */
const GAP_LEAD = 32;
const START_LEAD = 4;
const MOST_VOTERS = 128;

/** How long a live source waits for those rows. */
const PATIENCE_MS = 1000;
/** A row this near to the host's clock does not wait at all. */
const TIMELY_MS = 60_000;
/** Local times that are read as UTC are less far ahead of the clock than this. */
const ZONES_MS = 86_400_000;

/** A file with more strays than this is simply out of order. */
const MOST_MARKS = 65_536;

/** Whether more rows may come: soon, perhaps never, or not at all. */
type Outlook = 'flowing' | 'quiet' | 'ended';

const range = (length: number): Uint32Array => new Uint32Array(length).map((_, at) => at);

function joined(first: TimedBatch, second: TimedBatch): TimedBatch {
  const rows = range(first.length + second.length);
  rows.set(range(second.length), first.length);
  return gather([first, second], new Uint32Array(rows.length).fill(1, first.length), rows);
}

/** The batch's rows that `keep` accepts: itself if that is all of them, and no batch if none. */
function only(batch: TimedBatch, keep: (row: number) => boolean): TimedBatch[] {
  const rows = range(batch.length).filter(keep);
  if (rows.length === 0) return [];
  return [rows.length === batch.length ? batch : pick(batch, rows)];
}

/**
 * A stray is known by the rows that follow it in the input. From a live source it is set aside at once. Elsewhere
 * it is only marked, since ordering may yet find its place, and is set aside if the stream never comes near it.
 */
export class Strays {
  /** The stream's time, without strays, and where this source began. */
  private now = -Infinity;
  private start = NaN;
  private source = -1;
  private live = false;
  /** A row that jumps and those after it, while they are too few to tell. */
  private held: TimedBatch | undefined;
  /** When rows last came, and how long the silence before them was. */
  private arrival = Date.now();
  private silence = 0;

  /** For each marked row's place, the time of the rows around it. */
  private readonly marks = new Map<number, number>();
  private newest = -Infinity;
  /** Whether rows are also far behind. The newest row of such input is no stray. */
  private disordered = false;

  constructor(
    private readonly reading: Reading,
    private readonly maxJump: number,
  ) {}

  /** Goes before the ordering. */
  async *find(batches: AsyncIterable<TimedBatch>): AsyncGenerator<TimedBatch> {
    const input = batches[Symbol.asyncIterator]();
    let timer: NodeJS.Timeout | undefined;
    let patience: Promise<undefined> | undefined;
    let pending: Promise<IteratorResult<TimedBatch>> | undefined;
    try {
      for (;;) {
        const waiting = this.live ? this.held?.places[0] : undefined;
        if (waiting !== undefined) {
          patience ??= new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, undefined)));
        }
        let next;
        try {
          pending ??= input.next();
          next = await (patience ? Promise.race([pending, patience]) : pending);
        } catch (error) {
          yield* this.judgeHeld('ended');
          throw error;
        }
        if (next?.done) return yield* this.judgeHeld('ended');
        if (next) pending = undefined;
        const passed = next ? this.admit(next.value) : this.judgeHeld('quiet');
        if (!next || this.held?.places[0] !== waiting) {
          clearTimeout(timer);
          patience = undefined;
        }
        yield* passed;
      }
    } finally {
      clearTimeout(timer);
      const closing = input.return?.().catch(() => undefined);
      // A quiet pipe may never answer the read that is under way.
      if (pending) pending.catch(() => undefined);
      else await closing;
    }
  }

  /** Goes after the ordering. */
  async *dropMarked(batches: AsyncIterable<TimedBatch>): AsyncGenerator<TimedBatch> {
    const { marks } = this;
    for await (const batch of batches) {
      if (marks.size === 0) yield batch;
      else {
        yield* only(batch, (row) => {
          const [time, place] = [batch.times[row], batch.places[row]];
          const around = marks.get(place);
          if (around === undefined) return true;
          marks.delete(place);
          if (time - this.newest <= this.maxJump) return true;
          if (this.disordered && !this.isPastClock(time, ZONES_MS, around)) return true;
          this.setAside(place, time, around);
          return false;
        });
      }
    }
  }

  private admit(batch: TimedBatch): TimedBatch[] {
    const { summary, options } = this.reading;
    const passed: TimedBatch[] = [];
    if (sourceOf(batch.places[0]) !== this.source) {
      passed.push(...this.judgeHeld('ended'));
      this.source = sourceOf(batch.places[0]);
      this.live = summary.live && options.order !== 'sort';
      this.now = this.live ? Math.max(this.now, options.after ?? -Infinity) : -Infinity;
      this.start = batch.times[0];
    }
    this.silence = Date.now() - this.arrival;
    this.arrival += this.silence;
    return [...passed, ...this.judge(this.held ? joined(this.held, batch) : batch, 'flowing')];
  }

  private judgeHeld(outlook: Outlook): TimedBatch[] {
    return this.held ? this.judge(this.held, outlook) : [];
  }

  /** Gives the rows that pass, and holds those that must wait. */
  private judge(batch: TimedBatch, outlook: Outlook): TimedBatch[] {
    const { times, places, length } = batch;
    const dropped = new Set<number>();
    let row = this.nextJump(times, 0);
    for (; row < length; row = this.nextJump(times, row + 1)) {
      const stray = this.isStray(batch, row, outlook);
      if (stray === undefined) break;
      const around = this.now > -Infinity ? this.now : times[row + 1];
      if (!stray) this.now = times[row];
      else if (this.live) {
        dropped.add(row);
        this.setAside(places[row], times[row], around);
      } else if (this.marks.size < MOST_MARKS) this.marks.set(places[row], around);
      else this.disordered = true;
    }
    this.newest = Math.max(this.newest, this.now);
    this.held = row < length ? only(batch, (at) => at >= row)[0] : undefined;
    return row === length && dropped.size === 0 ? [batch] : only(batch, (at) => at < row && !dropped.has(at));
  }

  /** Moves the stream's time on, up to the next row that is too far ahead of it. */
  private nextJump(times: Float64Array, from: number): number {
    const { maxJump } = this;
    let row = from;
    for (; row < times.length; row++) {
      const step = times[row] - this.now;
      if (step > maxJump) break;
      if (step > 0) this.now = times[row];
      else if (step < -maxJump) this.disordered = true;
    }
    return row;
  }

  /** Undefined if the row must wait for more. */
  private isStray({ times, places }: TimedBatch, row: number, outlook: Outlook): boolean | undefined {
    const { now, maxJump, live } = this;
    const time = times[row];
    const first = now === -Infinity;
    // A row goes back only if it goes on from the old time. Otherwise input that falls would be all strays.
    const floor = (first ? times[row + 1] : now) - maxJump;
    const end = Math.min(times.length, row + 1 + MOST_VOTERS);
    let [back, stay] = [0, 0];
    for (let at = row + 1; at < end; at++) {
      if (times[at] >= time - maxJump) stay++;
      else if (times[at] >= floor && !(first && times[at] < times[at - 1] - maxJump)) back++;
      if (back - stay >= STRAY_LEAD) return true;
      if (stay - back >= (first ? START_LEAD : GAP_LEAD)) return false;
    }

    const final = outlook === 'ended' || end - row > MOST_VOTERS;
    if (stay === 0 && this.isPastClock(time, final || first ? ZONES_MS : maxJump)) {
      if (final) return back > 0 ? this.isPastClock(time, ZONES_MS, floor) : now > this.start;
      if (outlook === 'quiet' && back > 0) return true;
      if (outlook === 'quiet') {
        const place = this.reading.describe(places[row]);
        this.reading.note('waiting', `${place} is ahead of this host's clock, and waits for the next row`);
      }
      return undefined;
    }
    const expected =
      first || time - now <= maxJump + this.silence || Math.abs(time - Date.now()) <= TIMELY_MS;
    if (!final && outlook === 'flowing' && !(live && expected && back === 0)) return undefined;
    // So few rows prove little. In a file they may be mild disorder, unless the jump is longer than all before it.
    return back > stay && !first && (live || (time - now > now - this.start && now > this.start));
  }

  /** Whether a time is ahead of the host's clock, while the stream is not. */
  private isPastClock(time: number, margin: number, stream = this.now): boolean {
    const bound = Date.now() + margin;
    return time > bound && stream <= bound;
  }

  private setAside(place: number, time: number, now: number): void {
    const { reading } = this;
    const problem = `${reading.describe(place)} is ${describeStep(now, time, 'ahead of the rows around it')}`;
    const remedy = `${reading.option('maxJump')} says how far a row may jump`;
    if (reading.options.strict || reading.options.late === 'throw')
      throw new InputError(`${problem}; ${remedy}`);
    reading.summary.ahead++;
    reading.note('ahead', `${problem}, and is set aside; ${remedy}`);
  }
}
