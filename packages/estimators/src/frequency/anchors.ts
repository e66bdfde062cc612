import type { State, StateReader } from '@scubed/sampler/internal';
import { grown, roomAfter } from '../columns';
import { KeyTable } from './key-table';

/** A key's last sample before the window. */
interface Anchor {
  sample: number;
  position: number;
}

/** At most one anchor for each key id. */
export class Anchors {
  length = 0;
  /** Gives a key's id a slot, whose counter holds the anchor's position. */
  private readonly slots = new KeyTable();
  /** By slot; 0 where it is free. */
  private samples = new Int32Array(16);

  constructor(private readonly release: (sample: number) => void) {}

  has(id: number): boolean {
    return this.slots.find(id) > 0;
  }

  set(id: number, sample: number, position: number): void {
    const slot = this.slots.intern(id);
    if (slot === this.samples.length) this.samples = grown(this.samples, roomAfter(slot));
    const earlier = this.samples[slot];
    this.samples[slot] = sample;
    this.slots.counts[slot] = position;
    if (earlier > 0) this.release(earlier);
    else this.length++;
  }

  /** The order depends on which slots were free, so no answer may depend on it. */
  forEach(visit: (sample: number, position: number, slot: number) => void): void {
    const { samples, slots } = this;
    for (let slot = 1; slot < slots.limit; slot++) {
      if (samples[slot] > 0) visit(samples[slot], slots.counts[slot], slot);
    }
  }

  keepIf(wanted: (sample: number, position: number) => boolean): void {
    const dropped: number[] = [];
    this.forEach((sample, position, slot) => wanted(sample, position) || dropped.push(slot));
    for (const slot of dropped) {
      const sample = this.samples[slot];
      this.samples[slot] = 0;
      this.slots.remove(slot);
      this.length--;
      this.release(sample);
    }
  }

  save(encode: (sample: number) => unknown): State {
    const anchors: Anchor[] = [];
    this.forEach((sample, position) => anchors.push({ sample, position }));
    anchors.sort((a, b) => a.position - b.position);
    const positions = Float64Array.from(anchors, ({ position }) => position);
    return { samples: anchors.map(({ sample }) => encode(sample)), positions };
  }

  load(state: StateReader, decode: (stored: unknown) => number, idOf: (sample: number) => number): void {
    const samples = state.list('samples').map(decode);
    const positions = state.doubles('positions', samples.length);
    state.expect(positions.every(Number.isSafeInteger), 'positions');
    samples.forEach((sample, at) => this.set(idOf(sample), sample, positions[at]));
  }
}
