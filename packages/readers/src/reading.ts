import { InputError } from './input-error';
import { CHOICES, type ReadOptions, type ReadSummary } from './options';

/** A place is one number: the source's index times this, plus the line or packet number. */
export const PLACES_PER_SOURCE = 2 ** 38;

/** Records may use ids as their fields' names, so the list needs an end. No screen shows this many. */
const MOST_LEFT_OUT = 600;

export const sourceOf = (place: number): number => Math.floor(Math.abs(place) / PLACES_PER_SOURCE);

/** A source's name, and whether it has lines or packets. */
export interface SourceLabel {
  name: string;
  unit: string;
}

/** Input text for a message: in quotes, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export type Refuse = (problem: string) => never;

/** How a column writes its numbers. */
export type NumberForm = 'bare' | 'duration' | 'size';

/** One pass over the sources: its options, its tallies, and the wording of places and remedies. */
export class Reading {
  readonly summary: ReadSummary = {
    records: 0,
    broken: 0,
    filtered: 0,
    unmatched: 0,
    withoutIp: 0,
    late: 0,
    ahead: 0,
    bytes: 0,
    totalBytes: undefined,
    live: false,
    notes: [],
  };
  firstBroken: string | undefined;
  /** What the first unmatched row was, as in `without srcaddr`. */
  whyUnmatched = '';
  /** The current source's name, and the place just before its first line. */
  name = '';
  base = 0;
  /** Which of its lines an earlier run has counted, and whether any source had such. */
  counted: ((line: number, time: number) => boolean) | undefined;
  resumed = false;

  /** By the columns' names. All cells of a column must agree, in every source. */
  readonly numberForms = new Map<string, NumberForm>();
  /** By their places: the lines that stand for several rows, until those are given out. */
  readonly repeats = new Map<number, { count: number; length: number }>();
  readonly sources: SourceLabel[] = [];
  private readonly noted = new Set<string>();

  constructor(readonly options: ReadOptions) {
    for (const [option, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
      const value = options[option as keyof typeof CHOICES];
      if (value !== undefined && !choices.includes(value)) {
        throw new RangeError(`${option} must be one of ${choices.join(', ')}; got ${quote(String(value))}`);
      }
    }
    const { delimiter } = options;
    if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
      throw new InputError(
        `${this.option('delimiter')} must be one character, such as ";"; got ${quote(delimiter)}`,
        'options',
      );
    }
  }

  begin(name: string, live: boolean): void {
    this.name = name;
    this.base = this.sources.length * PLACES_PER_SOURCE;
    this.counted = undefined;
    this.summary.live = live;
    this.sources.push({ name, unit: 'line' });
  }

  countInPackets(): void {
    this.sources[this.sources.length - 1].unit = 'packet';
  }

  describe(place: number): string {
    const { name, unit } = this.sources[sourceOf(place)];
    return `${name}, ${unit} ${Math.abs(place) % PLACES_PER_SOURCE}`;
  }

  /** A line or packet of the current source, in words. */
  at(line: number): string {
    return this.describe(this.base + line);
  }

  errorAt(line: number, problem: string): InputError {
    return new InputError(`${this.at(line)}: ${problem}`);
  }

  /** Counts a broken row. The first is told at once, and ends a strict reading. */
  broken(line: number, problem: string): void {
    if (this.counted?.(line, NaN) || this.summary.broken++ > 0) return;
    const error = this.errorAt(line, problem);
    if (this.options.strict) throw error;
    this.firstBroken = error.message;
    this.note('broken', `skipped ${error.message}`);
  }

  /** Counts a row of another kind than those asked for. A live source may never come to tell the total. */
  unmatched(line: number, why: string): void {
    if (this.summary.unmatched++ > 0) return;
    this.whyUnmatched = why;
    if (this.summary.live) this.note('unmatched', `leaving out rows ${why}, first ${this.at(line)}`);
  }

  /** Lists columns that came too late to be among the `extra` ones, unless they are known. */
  leaveOut(names: string[], why: string): void {
    if (!this.summary.extra) return;
    const { keys, numbers, leftOut } = this.summary.extra;
    for (const name of names) {
      const known =
        keys.includes(name) || numbers.includes(name) || leftOut.some((each) => each.name === name);
      if (!known && leftOut.length < MOST_LEFT_OUT) leftOut.push({ name, why });
    }
  }

  /** Tells of something once for each topic. */
  note(topic: string, text: string): void {
    if (this.noted.has(topic)) return;
    this.noted.add(topic);
    this.summary.notes.push(text);
    this.options.onNote?.(text);
  }

  /** A note on the current source. */
  noteHere(topic: string, text: string): void {
    this.note(topic, `${this.name}: ${text}`);
  }

  /** What refuses this value of an option. */
  refuser(name: keyof ReadOptions, value: string): Refuse {
    return (problem) => {
      throw new InputError(`${this.option(name)} ${quote(value)}: ${problem}`, 'options');
    };
  }

  /** How the caller would write an option. */
  option(name: keyof ReadOptions, value?: string | boolean): string {
    if (!this.options.flags) {
      if (value === undefined) return `the ${name} option`;
      return `${name}: ${typeof value === 'string' ? `'${value}'` : value}`;
    }
    if (name === 'order') return '--sort';
    const flag = name === 'keys' ? 'key' : name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    return typeof value === 'string' ? `--${flag} ${value}` : `--${value === false ? 'no-' : ''}${flag}`;
  }
}
