import { NumberQueue, type State, type StateReader } from '@scubed/sampler/internal';
import { heaviest } from '../../keys';
import type { Counters } from './counters';

/** The ledger follows one key for this many samples. It then takes about a twelfth of a count window's bytes. */
const SAMPLES_A_KEY = 96;
/** It chooses its keys this often in a window, and reads them this often for each choice: 64 lines a window. */
const PAGES = 4;
const LINES = 16;
/**
 * Early in a stream each line knows much more of the keys than the one before. So a page also ends when the stream
 * has grown by this factor, √2. That makes up to 2·log2(64) pages in the first window, and no more are kept.
 */
const EARLY_GROWTH = Math.SQRT2;
const MOST_PAGES = 12;
/** A key is heavy for sure if it would fill this many samples. Chance alone seldom gives a light one so many. */
const SURE_SAMPLES = 8;
/** The heap of a page apart from its numbers, as measured in Node 20: two typed arrays, a list and two objects. */
const PAGE_BYTES = 700;

interface Page {
  /** The stamp of its first line: a time, or in a count window a position. */
  stamp: number;
  /** One for each key, at the page's last line. */
  pins: Int32Array;
  /** The position of each line. */
  positions: number[];
  /** For each line after the first, how much each key had since the line before. */
  amounts: NumberQueue;
}

/** A line of a page, and how much of one key came between it and the page's last line. */
export interface Line {
  position: number;
  amount: number;
}

/**
 * Notes, at regular lines of the window, how much the heaviest keys have had since the line before.
 *
 * The hundredth key of a long tail has only a handful of samples, so the gap between two of them is a third of its
 * count. The two lines around the window's start narrow that to a 64th. A page's keys are chosen before any window
 * that starts on it, so the choice biases nothing.
 */
export class Ledger {
  private pages: Page[] = [];
  private readonly stride: number;
  private readonly width: number;
  /** The stamp from which the next line is due. */
  private due = -Infinity;
  /** The stamp of the last page that had a new heavy key. */
  private changed = Infinity;

  /** `span` is the window's length in stamps. */
  constructor(
    private readonly span: number,
    private readonly counters: Counters,
  ) {
    this.stride = span / (PAGES * LINES);
    this.width = Math.floor(counters.host.size / SAMPLES_A_KEY);
  }

  get bytes(): number {
    return this.pages.reduce(
      (sum, { pins, amounts }) => sum + PAGE_BYTES + pins.byteLength + amounts.bytes,
      0,
    );
  }

  /** Learns that the item at this position has just been counted. O(1) amortised over the samples. */
  reach(position: number, stamp: number): void {
    if (stamp < this.due) return;
    const { pages, stride } = this;
    this.due = (Math.floor(stamp / stride) + 1) * stride;
    const page = pages.at(-1);
    if (page) this.addLine(page, position);
    while (pages.length > 1 && stamp - pages[1].stamp >= this.span) this.dropPage();
    const early = page && position >= EARLY_GROWTH * page.positions[0] && pages.length < MOST_PAGES;
    if (!page || early || stamp - page.stamp > (LINES - 0.5) * stride) this.openPage(position, stamp);
  }

  /** Whether a new key has become heavy within a window before this stamp. So it is at the start of a stream. */
  isChanging(stamp: number): boolean {
    return stamp - this.changed < this.span;
  }

  /** Visits the keys with lines on both sides of a window whose first item is at a position `earliest..latest`. */
  around(earliest: number, latest: number, visit: (pin: number, before: Line, inside: Line) => void): void {
    const page = this.pages.findLast(({ positions }) => positions[0] < earliest);
    const inside = page?.positions.findIndex((position) => position >= latest) ?? -1;
    if (!page || inside < 0) return;
    const { pins, positions, amounts } = page;
    const before = positions.findLastIndex((position) => position < earliest);
    pins.forEach((pin, key) => {
      const lineAt = (line: number): Line => {
        let amount = 0;
        for (let later = line; later < positions.length - 1; later++)
          amount += amounts.at(later * pins.length + key);
        return { position: positions[line], amount };
      };
      const first = lineAt(before);
      if (!Number.isNaN(first.amount)) visit(pin, first, lineAt(inside));
    });
  }

  /** Lets go of the oldest page, and says whether there was one. */
  dropPage(): boolean {
    const page = this.pages.shift();
    page?.pins.forEach((pin) => this.counters.forget(pin));
    return page !== undefined;
  }

  save(encode: (pin: number) => unknown): State {
    const pages = this.pages.map(({ stamp, pins, positions, amounts }) => ({
      stamp,
      samples: Array.from(pins, encode),
      positions,
      amounts: amounts.save(),
    }));
    return { due: this.due, changed: this.changed, pages };
  }

  load(state: StateReader, decode: (stored: unknown) => number): void {
    this.due = state.number('due');
    this.changed = state.number('changed');
    this.pages = state.parts('pages').map((page) => {
      const [stored, positions] = [[...page.list('samples')], [...page.list('positions')] as number[]];
      page.expect(positions.length > 0 && positions.every(Number.isSafeInteger), 'positions');
      const length = (positions.length - 1) * stored.length;
      const old = state.version < 3;
      const amounts = old
        ? fromReadings(page.doubles('readings', length), stored, this.span)
        : new NumberQueue().load(page.part('amounts'), length);
      const stamp = old ? positions[0] : page.number('stamp');
      return { stamp, pins: Int32Array.from(stored, decode), positions, amounts };
    });
  }

  /** Each pin moves up to the new line, so that no amount is a difference, which could lose a small weight. */
  private addLine({ pins, positions, amounts }: Page, position: number): void {
    const { counters } = this;
    pins.forEach((pin, key) => {
      amounts.push(counters.after(pin));
      pins[key] = counters.pin(counters.idOf(pin));
      counters.forget(pin);
    });
    positions.push(position);
  }

  private openPage(position: number, stamp: number): void {
    const { pages, counters, width } = this;
    const amounts = counters.amountsById(pages.flatMap(({ pins }) => [...pins]));
    const ids: number[] = [];
    amounts.forEach((amount, id) => amount > 0 && ids.push(id));
    const ranked = heaviest(
      ids.map((id) => amounts[id]),
      (at) => counters.table.keyOf(ids[at]),
      width,
    ).map((at) => ids[at]);

    // Chance moves keys in and out at the end of the list, so only its first quarter shows a change.
    const known = new Set(Array.from(pages.at(-1)?.pins ?? [], (pin) => counters.idOf(pin)));
    const weight = (position - (pages[0]?.positions[0] ?? 0)) * counters.host.meanWeight();
    const heavy = (SURE_SAMPLES * weight) / counters.host.resolution();
    const isNews = (id: number): boolean => amounts[id] >= heavy && !known.has(id);
    if (pages.length === 0 || ranked.slice(0, width / 4).some(isNews)) this.changed = stamp;
    const pins = Int32Array.from(ranked, (id) => counters.pin(id));
    pages.push({ stamp, pins, positions: [position], amounts: new NumberQueue() });
  }
}

/**
 * Format 2 has its pins at a page's first line, as `[place, occurrences]`, and counts from there. This moves them
 * to the last line. A reading that filled its 16 or 32 bits is unknown, and becomes NaN.
 */
function fromReadings(readings: Float64Array, pins: unknown[], items: number): NumberQueue {
  const full = items <= 2 ** 23 ? 2 ** 16 - 1 : 2 ** 32 - 1;
  const amounts = new NumberQueue();
  readings.forEach((reading, at) => {
    const amount = reading - (readings[at - pins.length] ?? 0);
    const [place, occurrences] = pins[at % pins.length] as number[];
    pins[at % pins.length] = [place, occurrences - amount];
    amounts.push(reading < full ? amount : NaN);
  });
  return amounts;
}
