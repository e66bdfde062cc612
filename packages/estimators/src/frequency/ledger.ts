import type { State, StateReader } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import { heaviest } from './frequencies';

// Snapshots depend on the first five of these numbers.

/** The ledger follows one key for this many samples. */
const SAMPLES_A_KEY = 96;
/** It chooses its keys this often in a window, and reads their counters this often for each choice. */
const PAGES = 4;
const LINES = 16;
/** A smaller size has too few samples for the lines, and a shorter window too little between two samples. */
const LEAST_SIZE = 256;
const LEAST_ITEMS_A_SAMPLE = 8;
/** A key with as much as this many samples stand for is heavy. */
const SURE_SAMPLES = 8;
/** Up to this window, a key that overflows 16 bits on a page has more samples there than the page has lines. */
const LONGEST_NARROW_WINDOW = 2 ** 23;

/** What the ledger needs of the counters. */
interface Counters {
  /** By id: how much of each key the samples know of, without the ledger's own. */
  counts(ignored: Iterable<number>): Float64Array;
  keyOf(id: number): Key;
  /** A sample that stands at the present, and keeps its key's counter running. */
  pin(id: number): number;
  idOf(sample: number): number;
  after(sample: number): number;
  forget(sample: number): void;
}

interface Page {
  /** One for each key, at the first of the positions. */
  samples: Int32Array;
  positions: number[];
  /** For each later position, each key's occurrences since the first. The greatest value means too many. */
  readings: Uint16Array | Uint32Array;
}

/** A position, and a key's occurrences after it. */
export interface Point {
  position: number;
  after: number;
}

/**
 * Reads the heaviest keys' counters at regular positions of a count window, for two bytes a reading.
 *
 * The hundredth key of a long tail has a handful of samples, so its bracket is a third of its count. Two readings
 * narrow that to one line of the ledger. A page's keys are chosen before any window that starts on it.
 */
export class Ledger {
  private readonly pages: Page[] = [];
  private readonly stride: number;
  private readonly width: number;
  private readonly Readings: typeof Uint16Array | typeof Uint32Array;
  /** The position from which the next line is due. */
  private due: number;
  /** The position of the last page that had a new heavy key. */
  private changed = 0;

  static pays(items: number, size: number): boolean {
    return size >= LEAST_SIZE && items >= LEAST_ITEMS_A_SAMPLE * size && items < 2 ** 32;
  }

  constructor(
    private readonly items: number,
    private readonly size: number,
    private readonly counters: Counters,
  ) {
    this.due = this.stride = Math.ceil(items / (PAGES * LINES));
    this.width = Math.floor(size / SAMPLES_A_KEY);
    this.Readings = items <= LONGEST_NARROW_WINDOW ? Uint16Array : Uint32Array;
  }

  /** Learns that the item at this position has just been counted. O(1) amortised over the samples. */
  reach(position: number): void {
    if (position < this.due) return;
    const { pages, counters } = this;
    this.due = position - (position % this.stride) + this.stride;
    const page = pages.at(-1);
    if (page) {
      const { samples, positions, readings } = page;
      const [first, most] = [(positions.length - 1) * samples.length, greatestIn(readings)];
      samples.forEach((sample, at) => (readings[first + at] = Math.min(counters.after(sample), most)));
      positions.push(position);
    }
    // Early in a stream each line knows much more of the keys than the one before, so pages start short.
    if (!page || page.positions.length > LINES || position >= 1.4 * page.positions[0]) this.open(position);
    while (pages.length > 1 && pages[1].positions[0] <= position - this.items) {
      pages.shift()?.samples.forEach(counters.forget);
    }
  }

  /** Whether a new key has become heavy within a window before this position. */
  isChanging(position: number): boolean {
    return position - this.changed < this.items;
  }

  /** Visits the keys that were read on both sides of a window's start, with the two nearest readings. */
  around(start: number, visit: (sample: number, before: Point, inside: Point) => void): void {
    const page = this.pages.findLast(({ positions }) => positions[0] < start);
    const line = page?.positions.findIndex((position) => position >= start) ?? -1;
    if (!page || line < 0) return;
    const { samples, positions, readings } = page;
    samples.forEach((sample, at) => {
      const reading = (each: number): number => (each > 0 ? readings[(each - 1) * samples.length + at] : 0);
      const point = (each: number): Point => ({
        position: positions[each],
        after: this.counters.after(sample) - reading(each),
      });
      if (reading(line) < greatestIn(readings)) visit(sample, point(line - 1), point(line));
    });
  }

  save(encode: (sample: number) => unknown): State {
    const pages = this.pages.map(({ samples, positions, readings }) => ({
      samples: Array.from(samples, encode),
      positions,
      readings: Float64Array.from(readings.subarray(0, (positions.length - 1) * samples.length)),
    }));
    return { due: this.due, changed: this.changed, pages };
  }

  load(state: StateReader, decode: (stored: unknown) => number): void {
    this.due = state.whole('due');
    this.changed = state.whole('changed');
    for (const page of state.parts('pages')) {
      const samples = Int32Array.from(page.list('samples'), decode);
      const positions = page.list('positions') as number[];
      const lines = positions.length - 1;
      page.expect(lines >= 0 && lines <= LINES && positions.every(Number.isSafeInteger), 'positions');
      const readings = new this.Readings(LINES * samples.length);
      readings.set(page.doubles('readings', lines * samples.length));
      this.pages.push({ samples, positions: [...positions], readings });
    }
  }

  private open(position: number): void {
    const { pages, counters, width } = this;
    const counts = counters.counts(pages.flatMap(({ samples }) => [...samples]));
    const ids: number[] = [];
    counts.forEach((count, id) => count > 1 && ids.push(id));
    const chosen = heaviest(
      ids.map((id) => counts[id]),
      (at) => counters.keyOf(ids[at]),
      width,
    );
    // Chance moves keys in and out at the end of the list, and all through it where none has several samples.
    const known = new Set(Array.from(pages.at(-1)?.samples ?? [], counters.idOf));
    const heavy = (SURE_SAMPLES * Math.min(position, this.items)) / this.size;
    const leaders = chosen.slice(0, width / 4).map((at) => ids[at]);
    if (leaders.some((id) => counts[id] >= heavy && !known.has(id))) this.changed = position;
    const samples = Int32Array.from(chosen, (at) => counters.pin(ids[at]));
    pages.push({ samples, positions: [position], readings: new this.Readings(LINES * samples.length) });
  }
}

const greatestIn = (readings: Page['readings']): number => 2 ** (8 * readings.BYTES_PER_ELEMENT) - 1;
