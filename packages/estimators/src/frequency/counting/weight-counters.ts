import type { StateReader } from '@scubed/sampler/internal';
import { grown, roomAfter } from '../../columns';
import { KeyTable } from '../../keys';
import type { Host } from './counters';
import { SampleCounters, type IdAt, type PlaceOf, type Writer } from './sample-counters';

/**
 * Sums weights. A running counter would lose every small weight that follows a huge one, even after that has left
 * the window. So a key's samples form a chain, each with the key's weight up to the next, and nothing is ever
 * subtracted. The table's counter holds the weight since the newest. All copies of one item share a link.
 */
export class WeightCounters extends SampleCounters {
  protected readonly ownBytes = { sample: 20, key: 8 };
  /** By sample: the key's weight after it, up to and with the next sample's own. */
  private segments = new Float64Array(16);
  /** By sample: its neighbours in the chain, or 0. */
  private older = new Int32Array(16);
  private newer = new Int32Array(16);
  private copies = new Int32Array(16);
  /** By id. */
  private newest = new Int32Array(16);
  /** By id: the key's weight up to and with its oldest sample. No bound rests on it, so it may be rounded. */
  private leads = new Float32Array(16);
  /** The position of the last sample that was made. */
  private latest = -1;

  constructor(host: Host) {
    super(new KeyTable(), host);
  }

  reader(): (sample: number) => number {
    const { newest, older, segments, table } = this;
    const after = new Float64Array(this.limit);
    for (let id = 1; id < Math.min(table.limit, newest.length); id++) {
      let sum = table.counts[id];
      for (let sample = newest[id]; sample > 0; sample = older[sample])
        after[sample] = sum += segments[sample];
    }
    return (sample) => after[sample];
  }

  countedOf(id: number): number {
    let sum = this.leads[id] + this.table.counts[id];
    for (let sample = this.newest[id]; sample > 0; sample = this.older[sample]) sum += this.segments[sample];
    return sum;
  }

  after(sample: number, enough = Infinity): number {
    let sum = this.table.counts[this.idOf(sample)];
    for (let link = sample; link > 0 && sum < enough; link = this.newer[link]) sum += this.segments[link];
    return sum;
  }

  protected begin(id: number, amount: number): void {
    if (id >= this.newest.length) {
      this.newest = grown(this.newest, roomAfter(id));
      this.leads = grown(this.leads, this.newest.length);
    }
    this.leads[id] = amount;
  }

  protected sampleOf(id: number, position: number): number {
    if (position === this.latest && this.newest[id] > 0) return this.duplicate(this.newest[id]);
    this.latest = position;
    return this.pin(id);
  }

  duplicate(sample: number): number {
    this.copies[sample]++;
    return sample;
  }

  protected resize(length: number): void {
    this.segments = grown(this.segments, length);
    this.older = grown(this.older, length);
    this.newer = grown(this.newer, length);
    this.copies = grown(this.copies, length);
  }

  override forget(sample: number, mayReturn?: boolean): void {
    if (--this.copies[sample] > 0) return;
    const { older, newer, segments } = this;
    const [id, before, next] = [this.idOf(sample), older[sample], newer[sample]];
    if (before > 0) {
      newer[before] = next;
      segments[before] += segments[sample];
    } else this.leads[id] += segments[sample];
    if (next > 0) older[next] = before;
    else {
      this.newest[id] = before;
      this.table.counts[id] += segments[before];
      segments[before] = 0;
    }
    super.forget(sample, mayReturn);
  }

  /** A sample is its key and its place in the key's chain. The chains follow, each with the newest link first. */
  protected writer(placeOf: PlaceOf): Writer {
    const { older, segments, table } = this;
    const chainOf = (id: number): number[] => {
      const chain = [];
      for (let sample = this.newest[id]; sample > 0; sample = older[sample]) chain.push(sample);
      return chain;
    };
    const depths = new Int32Array(this.limit);
    for (let id = 1; id < table.limit; id++) chainOf(id).forEach((sample, depth) => (depths[sample] = depth));
    return {
      sample: (sample) => [placeOf(this.idOf(sample)), depths[sample]],
      rest: (ids) => ({
        chains: ids.map((id) =>
          chainOf(id).map((sample, depth) => (depth > 0 ? segments[sample] : table.counts[id])),
        ),
        // A key that only raw items hold has no chain, and its counter is not stored otherwise.
        counts: Float64Array.from(ids, (id) => (this.newest[id] > 0 ? 0 : table.counts[id])),
        leads: Float64Array.from(ids, (id) => this.leads[id]),
      }),
    };
  }

  protected decoder(state: StateReader, idAt: IdAt, ids: number[] = []): (stored: unknown) => number {
    const stored = state.list('chains');
    state.expect(stored.length === ids.length, 'chains');
    const [leads, counts] = ['leads', 'counts'].map((name) =>
      state.version < 3 ? new Float64Array(ids.length) : state.doubles(name, ids.length),
    );
    const chains = new Map<number, number[]>();
    stored.forEach((weights, at) => {
      state.expect(
        Array.isArray(weights) && weights.every((each) => Number.isFinite(each) && each >= 0),
        'chains',
      );
      this.begin(ids[at], leads[at]);
      this.table.counts[ids[at]] = counts[at];
      const links = (weights as number[]).toReversed().map((weight) => {
        const sample = this.pin(ids[at]);
        this.table.counts[ids[at]] = weight;
        this.copies[sample] = 0;
        return sample;
      });
      chains.set(ids[at], links.reverse());
    });
    return (each) => {
      const sample = Array.isArray(each) ? chains.get(idAt(each[0]))?.[each[1]] : undefined;
      state.expect(Number.isInteger(sample), 'samples');
      return this.duplicate(sample as number);
    };
  }

  pin(id: number): number {
    const sample = this.allocate(id);
    const { counts } = this.table;
    const before = (this.older[sample] = this.newest[id]);
    if (before > 0) {
      this.newer[before] = sample;
      this.segments[before] = counts[id];
    } else this.leads[id] += counts[id];
    this.newest[id] = sample;
    this.copies[sample] = 1;
    this.newer[sample] = this.segments[sample] = counts[id] = 0;
    return sample;
  }
}
