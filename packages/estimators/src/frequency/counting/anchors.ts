import type { State, StateReader } from '@scubed/sampler/internal';
import { grown, roomAfter } from '../../columns';
import { KeyTable } from '../../keys';
import type { Counters } from './counters';

/**
 * A key keeps an anchor while it would fill this many samples. Anchors then number at most half as many as
 * samples, and a lighter key's gap would be over half of its count, which says little.
 */
export const ANCHORED_SAMPLES = 2;
/** The anchors are reviewed this often in a window. A review visits up to size / 2, so that is two visits a sample. */
const REVIEWS = 4;

/** The last expired sample of each heavy key. No rule here looks at the samples inside the window, or it would bias them. */
export class Anchors {
  /** Gives a key's id a slot, whose counter holds the anchor's position. */
  readonly slots = new KeyTable();
  /** By slot; 0 where it is free. */
  private samples = new Int32Array(16);
  /** The number of samples that have expired since the last review. */
  private expiries = 0;

  constructor(private readonly counters: Counters) {}

  /** Learns that a sample has expired. O(1) amortised. */
  offer(sample: number, position: number): void {
    const { counters, slots } = this;
    const { host } = counters;
    const [passed, resolution] = [host.passed(), host.resolution()];
    const size = Math.min(host.size, resolution);
    const heavy = (anchor: number, from: number): boolean => {
      const enough = ANCHORED_SAMPLES * Math.max(1, (passed - from) / resolution) * host.meanWeight();
      return counters.after(anchor, enough) >= enough;
    };
    if (
      slots.find(counters.idOf(sample)) ||
      (slots.length < size / ANCHORED_SAMPLES && heavy(sample, position))
    ) {
      this.set(counters.duplicate(sample), position);
    }
    if (++this.expiries * REVIEWS < size) return;
    this.expiries = 0;
    // A key that no sample of two more windows has met is gone, however much it once had.
    this.keepIf((anchor, from) => position - from <= 2 * (passed - position) && heavy(anchor, from));
  }

  /** The order depends on which slots were free, so no answer may depend on it. */
  forEach(visit: (sample: number, position: number, slot: number) => void): void {
    const { samples, slots } = this;
    for (let slot = 1; slot < slots.limit; slot++) {
      if (samples[slot] > 0) visit(samples[slot], slots.counts[slot], slot);
    }
  }

  keepIf(wanted: (sample: number, position: number) => boolean): void {
    this.forEach((sample, position, slot) => {
      if (wanted(sample, position)) return;
      this.samples[slot] = 0;
      this.slots.remove(slot);
      this.counters.forget(sample);
    });
  }

  save(encode: (sample: number) => unknown): State {
    const all: [position: number, sample: number][] = [];
    this.forEach((sample, position) => all.push([position, sample]));
    all.sort(([a], [b]) => a - b);
    const positions = Float64Array.from(all, ([position]) => position);
    return {
      anchors: { samples: all.map(([, sample]) => encode(sample)), positions },
      expiries: this.expiries,
    };
  }

  load(state: StateReader, decode: (stored: unknown) => number): void {
    const anchors = state.part('anchors');
    const samples = anchors.list('samples').map(decode);
    const positions = anchors.doubles('positions', samples.length);
    anchors.expect(positions.every(Number.isSafeInteger), 'positions');
    samples.forEach((sample, at) => this.set(sample, positions[at]));
    this.expiries = state.whole('expiries', this.counters.host.size);
  }

  private set(sample: number, position: number): void {
    const slot = this.slots.intern(this.counters.idOf(sample));
    if (slot === this.samples.length) this.samples = grown(this.samples, roomAfter(slot));
    const earlier = this.samples[slot];
    this.samples[slot] = sample;
    this.slots.counts[slot] = position;
    if (earlier > 0) this.counters.forget(earlier);
  }
}
