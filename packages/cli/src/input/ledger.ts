import type { ReadOptions, RecordBatch, RecordReader } from '@scubed/readers';
import { sourceOf } from '@scubed/readers/internal';
import { Fingerprint, recognise } from './fingerprint';
import type { KeptHeader } from './kept-header';
import type { Mark } from './place';
import { mayBeCopy } from './rotations';

type Resume = NonNullable<ReadOptions['resume']>;

/** So many files are remembered beside those in use. The ones that were read longest ago are forgotten first. */
const MOST_MARKS = 1000;

/** A stream without the bytes of a mark's gap. */
export async function* withoutGap(chunks: AsyncIterable<Buffer>, { gap }: Mark): AsyncGenerator<Buffer> {
  const [from, to] = gap ?? [Infinity, Infinity];
  let offset = 0;
  for await (const chunk of chunks) {
    if (offset < from) yield chunk.subarray(0, from - offset);
    if (offset + chunk.length > to) yield chunk.subarray(Math.max(0, to - offset));
    offset += chunk.length;
  }
}

/** One reading of a file from its start, which passes over the rows that have been counted. */
export class Visit {
  /** The last line that the reader has come to. */
  reached = 0;
  readonly print: Fingerprint;

  /** Other readings have come to the line `taken`. Their rows may still be waiting for their turn. */
  constructor(
    readonly mark: Mark,
    private readonly taken: number,
  ) {
    this.print = new Fingerprint(mark);
  }

  /** For a reader's option `resume`. `onRepeat` hears of the last line that was read before. */
  async resume(
    chunks: AsyncIterable<Buffer>,
    header: KeptHeader | undefined,
    onRepeat: (line: number) => void,
  ): ReturnType<Resume> {
    const whole = Math.max(this.mark.line, this.taken);
    const { line: last = 0, time: bound = 0, tie = 0 } = this.mark.beyond ?? {};
    const headed = await header?.lend(chunks, this.mark);
    return {
      chunks: headed?.chunks ?? chunks,
      counted: (line, time) => {
        if (this.reached === 0) {
          headed?.firstRow(line);
          if (whole > 0 || last > 0) onRepeat(Math.max(whole, last));
        }
        this.reached = line;
        return line <= whole || (line <= last && !(time > bound || (time === bound && line > tie)));
      },
    };
  }
}

/** A file that the present reader has opened. `sorted` rows may be counted in another order than their lines'. */
interface Opened {
  visit: Visit;
  name: string;
  base: number;
  sorted: boolean;
}

/** Keeps account of the rows that are in the window's state, so that none is counted twice. */
export class Ledger {
  readonly marks: Set<Mark>;
  /** False in the middle of a file with several rows on a line, such as a JSON array: no line marks the place. */
  exact = true;
  private lastPlace = 0;
  /** By the number of the source. A pipe has no entry. */
  private opened: Opened[] = [];
  private most: number;

  /** With `patterns`, files of the same content may be different logs, and there may be very many. */
  constructor(
    marks: Mark[] = [],
    private readonly patterns: boolean,
    private readonly note: (message: string) => void,
  ) {
    this.marks = new Set(structuredClone(marks));
    this.most = Math.max(MOST_MARKS, marks.length);
  }

  /** Makes a mark the latest, while so many others are `inUse`. */
  enter(mark: Mark, inUse: number): Mark {
    const { marks } = this;
    this.most = Math.max(this.most, MOST_MARKS + inUse);
    marks.delete(mark);
    marks.add(mark);
    if (marks.size > this.most) marks.delete([...marks].find(({ file }) => !file) ?? [...marks][0]);
    return mark;
  }

  /** Looks a file up by its content, for the option `resume` of a reader of whole files. */
  async open(
    { base, chunks }: Parameters<Resume>[0],
    reader: RecordReader,
    { sorted, header }: { sorted: boolean; header?: KeptHeader },
  ): ReturnType<Resume> {
    const { name } = reader.sources[sourceOf(base)];
    const input = chunks[Symbol.asyncIterator]();
    const head: Buffer[] = [];
    let fault: Promise<never> | undefined;
    this.opened.findLast(Boolean)?.visit.print.record();
    const matches = await recognise(this.marks, name, async () => {
      // A failure waits its turn, after the head.
      const next = input.next();
      const step = await next.catch(() => void (fault = next as Promise<never>));
      if (!step || step.done) return undefined;
      head.push(Buffer.from(step.value));
      return step.value;
    });
    const visitsOf = (mark: Mark): Opened[] => this.opened.filter(({ visit }) => visit.mark === mark);
    const found = matches.find(({ known, shared, doubtful }) => {
      const isKin = (other = ''): boolean => mayBeCopy(other, name, shared);
      if (known.ignored || (doubtful && !(this.patterns && isKin(known.name)))) return false;
      return !this.patterns || visitsOf(known).every((other) => isKin(other.name));
    });
    const fresh = { steps: [], line: 0, name: this.patterns ? name : undefined };
    const mark = this.enter(found?.known ?? fresh, this.patterns ? this.opened.length : 0);
    const visit = new Visit(mark, Math.max(0, ...visitsOf(mark).map(({ visit }) => visit.reached)));
    this.opened[sourceOf(base)] = { visit, name, base, sorted };

    async function* all(): AsyncGenerator<Buffer> {
      for (
        let chunk;
        (chunk = head.shift() ?? ((await (fault ?? input.next())).value as Buffer | undefined));
      ) {
        visit.print.add(chunk);
        yield chunk;
      }
    }
    return visit.resume(withoutGap(all(), mark), header, (line) =>
      this.noteRepeat(reader.describe(base + line)),
    );
  }

  noteRepeat(place: string): void {
    this.note(`${this.patterns ? 'some rows' : `rows up to ${place}`} were read before, and count once`);
  }

  /** Sees rows before any of them is counted. */
  expect({ places }: RecordBatch): void {
    for (let row = 0; row < places.length; row++) {
      if (places[row] === this.lastPlace) this.exact = false;
      this.lastPlace = places[row];
    }
  }

  /** Enters rows as they go into the window. */
  count({ length, places, times }: RecordBatch): void {
    for (let row = 0; row < length; row++) {
      const opened = this.opened.at(sourceOf(places[row]));
      if (!opened) continue;
      const { base, visit, sorted } = opened;
      const { mark } = visit;
      const line = places[row] - base;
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

  /** Follows a reader's end or a follower's round, when no line is partly counted. */
  settle(): void {
    [this.exact, this.lastPlace] = [true, 0];
    for (const { visit } of this.opened.splice(0).filter(Boolean)) {
      const { mark, print, reached } = visit;
      print.record();
      if (!mark.beyond || mark.beyond.line > reached) continue;
      mark.line = Math.max(mark.line, mark.beyond.line);
      delete mark.beyond;
    }
  }

  save(): Mark[] {
    this.opened.findLast(Boolean)?.visit.print.record();
    return [...this.marks].filter(({ line, beyond, file, ignored }) => line > 0 || beyond || file || ignored);
  }
}
