import { Taper, type State, type StateReader, type Timeline } from '@scubed/sampler/internal';
import type { Key } from '../../keys';
import type { RawKeys } from '../counting/raw-keys';
import type { SampleCounters } from '../counting/sample-counters';
import { LongKeys } from './long-keys';
import { LANES } from './memory-option';

// Bytes of heap, as measured in Node 20 on a 64-bit machine. A release test holds them to the real heap.

/** An estimator's objects and empty tables, with the records of its slices. */
const BASE_BYTES = 15_000;
/**
 * `bucket` is one of the lanes, without its samples' counters. `slot` is one of the raw tail at its widest: a key, a
 * time, its place in a page and perhaps a weight. A block has an item for each `blockItem` bytes of the budget, so
 * the tail's three blocks of slots take about a tenth of it.
 */
const BYTES = {
  plain: { bucket: 2400, slot: 17, blockItem: 400 },
  weighted: { bucket: 4400, slot: 25, blockItem: 1000 },
};
/** A sample of a count window with its share of all tables. It sizes the ledger and the newcomers. */
export const SAMPLE_BYTES = 27;

// How the budget is shared out. The extra samples get all that the others leave.

/** What is held may take this share. The rest is for room that tables keep after a peak, so that they seldom shrink. */
const FILL = 0.95;
/** The most that the lanes, the keys in the raw tail, and the whole text of long keys may each take. */
const LANES_SHARE = 1 / 10;
const TAIL_KEYS_SHARE = 1 / 5;
const LONG_KEYS_SHARE = 1 / 4;
/** Sealing a longer block saves no more time, and one must be longer than a weighted window's heavy run. */
const [SHORTEST_BLOCK, LONGEST_BLOCK] = [2 * LANES, 8192];
/** A slice's floor has a sample for this many bytes. The floors of all slices then take about a tenth. */
const BYTES_A_FLOOR_SAMPLE = 6400;
/** With fewer samples than this many floors, other things go first. So many long keys take a sixth of the budget. */
const FEWEST_FLOORS = 4;
/** A key is long from 65 characters, so a SHA-256 in hex is not. A large budget allows a character in this many bytes. */
const [LONGEST_KEY, BYTES_A_CHARACTER] = [64, 8192];
/** The budget is looked at after this many new samples or keys, which take at most a twentieth of the least one. */
const CHANGES = 12;

const blockOf = (items: number): number =>
  Math.max(SHORTEST_BLOCK, Math.min(LANES * Math.floor(items / LANES), LONGEST_BLOCK));

/**
 * Keeps an estimator within a number of bytes.
 *
 * It counts the bytes from the numbers of samples and keys, and not from the room that tables happen to have. So a
 * restored estimator thins just when the original would.
 */
export class Budget {
  readonly taper: Taper<Key>;
  readonly longKeys: LongKeys;
  private readonly timeline: Timeline;
  private readonly bytes: typeof BYTES.plain;

  constructor(
    private readonly memory: number,
    { timeline, seed, weighted }: { timeline: Timeline; seed: number; weighted: boolean },
    private readonly counters: SampleCounters,
    private readonly raw: RawKeys,
    tracker: ConstructorParameters<typeof Taper<Key>>[1],
  ) {
    this.timeline = timeline;
    counters.table.weighsKeys = true;
    this.bytes = weighted ? BYTES.weighted : BYTES.plain;
    const [block, floor] = [blockOf(memory / this.bytes.blockItem), Math.ceil(memory / BYTES_A_FLOOR_SAMPLE)];
    this.taper = new Taper({ window: timeline.window, weighted, block, floor }, tracker);
    const longest = Math.max(LONGEST_KEY, Math.floor(memory / BYTES_A_CHARACTER));
    // A key's samples and raw items are about in proportion to its weight.
    this.longKeys = new LongKeys(longest, LONG_KEYS_SHARE * memory, seed, (short) =>
      counters.holdersOf(short),
    );
  }

  /** Whether `afterItem` has work to do at this stamp. */
  isDue(now: number): boolean {
    return now - this.taper.oldestStamp >= this.taper.span || this.counters.changes >= CHANGES;
  }

  /** Called after each item, whose key was counted in the form `short`. */
  afterItem(key: Key, short: Key): void {
    const { taper, counters, timeline } = this;
    const now = timeline.timed ? timeline.now : taper.core.seen - 1;
    if (short !== key && this.longKeys.remember(short, key)) counters.changes += CHANGES;
    if (now - taper.oldestStamp >= taper.span) taper.expireSlices(now);
    if (counters.changes >= CHANGES) this.review(now);
  }

  save(): State {
    return { ...this.longKeys.save(), changes: this.counters.changes };
  }

  load(state: StateReader): void {
    this.longKeys.load(state);
    this.counters.changes = state.whole('changes');
  }

  private review(now: number): void {
    const { memory, taper, counters, raw, bytes } = this;
    const { core, slices } = taper;
    const keyBytes = counters.table.bytes() / counters.table.length;
    if (raw.held * keyBytes > TAIL_KEYS_SHARE * memory) core.shorten(blockOf(taper.block / 2), now);
    while (core.bucketCount * bytes.bucket > LANES_SHARE * memory) core.shed();

    const limit = FILL * memory;
    while (this.otherBytes() + counters.bytes() > limit) {
      // Long keys can fill the budget through the lanes, the anchors or the ledger, which matter less than samples.
      const crowded = slices.length < FEWEST_FLOORS * taper.floor;
      if (crowded && core.bucketCount > 0) core.shed();
      else if (crowded && counters.dropHistory()) continue;
      else if (slices.length > 0) taper.thin();
      else break;
    }
    const others = this.otherBytes();
    taper.usage = (others + counters.bytes()) / limit;
    counters.loose = others + counters.bytes(true) > memory && taper.usage <= 1;
    counters.changes = 0;
  }

  /** All but the counters. */
  private otherBytes(): number {
    const { taper, bytes, longKeys } = this;
    const { core, slices } = taper;
    // A tail has up to half as many free slots as items, and two pages. An emptied bucket is mostly kept for reuse.
    const lanes =
      core.tailLimit && (1.5 * core.tailLimit + 256) * bytes.slot + (core.bucketCount + 1) * bytes.bucket;
    return BASE_BYTES + lanes + slices.bytes + longKeys.bytes;
  }
}
