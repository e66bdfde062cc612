import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RecordBatch } from '@scubed/readers';
import { Fingerprint, recognise, type Steps } from './fingerprint';

/** Which rows of one file have been counted. Packets are numbered like lines. */
export interface Mark {
  steps: Steps;
  /** Every row up to this line. */
  line: number;
  /**
   * Rows are ordered by time, so a run that stops in the middle of a file has counted only some of the next
   * lines: those up to `line` that come before `time`, or at that time and up to the line `tie`.
   */
  beyond?: { line: number; time: number; tie: number };
}

/** The files that were read longest ago are forgotten first. */
const MOST_MARKS = 1000;

/** A file that the present reader has opened. */
interface Opened {
  /** The place before its first line. */
  base: number;
  mark: Mark;
  print: Fingerprint;
  sorted: boolean;
  /** The last line that the reader has come to. */
  reached: number;
}

export interface Source {
  base: number;
  chunks: AsyncIterable<Buffer>;
  /** Whether its rows may be counted in another order than that of their lines. */
  sorted: boolean;
  /** Whether it is known to be new, whatever it holds. */
  fresh?: boolean;
  /** For a file that is still being written: settles once all that it holds so far has been given out. */
  caughtUp?: Promise<void>;
}

/** Whether a row has been counted. Without its time, a row that may have been. */
export type Counted = (line: number, time: number) => boolean;

/** Keeps account of the rows that are in the window's state, so that none is counted twice. */
export class Ledger {
  private readonly known: Set<Mark>;
  private opened: Opened[] = [];
  private lastPlace = 0;
  private sharesLines = false;

  constructor(marks: Mark[] = []) {
    this.known = new Set(structuredClone(marks));
  }

  /** False in the middle of a file with several rows on a line, such as a JSON array: no line marks the place. */
  get exact(): boolean {
    return !this.sharesLines;
  }

  /** Looks a file up by its content. `last` is the last line that has been counted, or 0. */
  async open(source: Source): Promise<{ chunks: AsyncIterable<Buffer>; counted: Counted; last: number }> {
    for (const { print } of this.opened) print.record();
    const head = new Head(source);
    const found = source.fresh ? undefined : await recognise([...this.known], () => head.next());
    const mark = found ?? { steps: [], line: 0 };
    this.known.delete(mark);
    this.known.add(mark);
    if (this.known.size > MOST_MARKS) this.known.delete([...this.known][0]);

    // The rows of a copy that this reader has opened before may still be waiting for their turn.
    const copies = this.opened.filter((file) => file.mark === mark);
    const whole = Math.max(mark.line, ...copies.map(({ reached }) => reached));
    const { line: last = 0, time: bound = 0, tie = 0 } = mark.beyond ?? {};
    const { base, sorted } = source;
    const file = { base, mark, print: new Fingerprint(mark.steps), sorted, reached: 0 };
    this.opened.push(file);
    return {
      chunks: head.all(file.print),
      last: Math.max(whole, last),
      counted(line, time): boolean {
        file.reached = line;
        return line <= whole || (line <= last && !(time > bound || (time === bound && line > tie)));
      },
    };
  }

  /** Enters rows as they go into the window. */
  count({ length, places, times }: RecordBatch): void {
    const { opened } = this;
    for (let row = 0; row < length; row++) {
      let at = opened.length - 1;
      while (at >= 0 && opened[at].base >= places[row]) at--;
      if (at < 0) continue;
      const { base, mark, sorted, reached } = opened[at];
      const line = places[row] - base;
      // A row of a pipe, which has no mark.
      if (line > reached) continue;
      if (places[row] === this.lastPlace) this.sharesLines = true;
      this.lastPlace = places[row];
      if (!sorted || !times) {
        mark.line = Math.max(mark.line, line);
        continue;
      }
      const beyond = (mark.beyond ??= { line, time: times[row], tie: line });
      if (line > beyond.line) beyond.line = line;
      if (times[row] > beyond.time || (times[row] === beyond.time && line > beyond.tie)) {
        beyond.time = times[row];
        beyond.tie = line;
      }
    }
  }

  /** Follows a reader's end, when no row is waiting any more. */
  settle(): void {
    [this.lastPlace, this.sharesLines] = [0, false];
    for (const { mark, print, reached } of this.opened.splice(0)) {
      print.record();
      if (!mark.beyond || mark.beyond.line > reached) continue;
      mark.line = Math.max(mark.line, mark.beyond.line);
      delete mark.beyond;
    }
  }

  save(): Mark[] {
    for (const { print } of this.opened) print.record();
    return [...this.known].filter(({ line, beyond }) => line > 0 || beyond);
  }
}

/** The start of a source, kept while it is being recognised. */
class Head {
  private readonly kept: Buffer[] = [];
  private readonly input: AsyncIterator<Buffer>;
  private pending: Promise<IteratorResult<Buffer>> | undefined;

  constructor(private readonly source: Source) {
    this.input = source.chunks[Symbol.asyncIterator]();
  }

  async next(): Promise<Buffer | undefined> {
    const { caughtUp } = this.source;
    this.pending = this.input.next();
    const arrival = this.pending.catch(() => undefined);
    // Chunks that are already on their way come within one turn.
    const step = await (caughtUp ? Promise.race([arrival, caughtUp.then(() => nextTurn())]) : arrival);
    if (!step || step.done) return undefined;
    this.pending = undefined;
    this.kept.push(Buffer.from(step.value));
    return this.kept.at(-1);
  }

  /** The source from its start. A failure waits its turn, after the head. */
  async *all(print: Fingerprint): AsyncGenerator<Buffer> {
    for (;;) {
      let chunk = this.kept.shift();
      if (!chunk) {
        const step = await (this.pending ?? this.input.next());
        this.pending = undefined;
        if (step.done) return;
        chunk = step.value;
      }
      print.add(chunk);
      yield chunk;
    }
  }
}
