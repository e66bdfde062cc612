import type { Split } from './bracket';
import { isWord } from './key-table';
import type { Peers } from './peers';
import { ANCHORED_SHARE } from './sample-counters';
import type { SampleReader } from './sample-reader';

/** The odds that a key began inside the window, and did not run all through it, before any evidence. */
const BEGUN = 0.2;
/** A key's own pace counts once it has been seen over this many items of its own. */
const FEW = 8;
/** A key's lead is nearly all that it missed, if it comes this many times as fast as what can cut a lead short. */
const FAST = 4;
/**
 * Keys of frequency f are taken to grow rarer as f to this power. So a key is more often lighter than its evidence
 * than heavier, and a list of the greatest estimates would run high unless each allowed for that.
 */
const RARITY = 3;

/** How much of a bracket's gap `top` counts. */
export function likelyInside({ lower, gap, share, variance }: Split): number {
  return gap * Math.max(0, share - (RARITY * variance * gap) / (lower + gap * share));
}

/** A key without an anchor: how much of it there is from its earliest sample on, and where that lies. */
export interface Held {
  id: number;
  count: number;
  stretch: number;
  position: number;
  weight: number;
}

/** Estimates how much of a key without an anchor came between the window's start and its earliest sample. */
export class Misses {
  private readonly start: number;
  /** Like `exposure`, for the items before the window from which a key could have had an anchor. */
  private readonly history: number;
  private extents: ReturnType<SampleReader['extents']> | undefined;

  constructor(
    private readonly reader: SampleReader,
    private readonly peers: Peers,
  ) {
    const { seen, items, stretches } = reader.sight;
    this.start = seen - items.value;
    const odds = stretches[0]?.odds;
    this.history =
      odds > 0 && reader.counters.anchors.length > 0 ? Math.min(this.start, items.value) / odds : 0;
  }

  /**
   * Either the key is steady, and its rate extends back to the start, or it began inside the window. The more samples
   * a steady key would have had to escape, the less likely is the first. No estimate passes the count itself.
   */
  of(key: Held): number {
    const { reader } = this;
    const { id, count, position, weight } = key;
    const { sight, grain } = reader;
    const [earlier, later] = [position - this.start, count - weight];
    if (earlier <= 0 || later <= 0) return 0;
    const { firsts, lasts, afters } = (this.extents ??= reader.extents());
    const span = lasts[id] - position;
    const overall = later / (sight.seen - 1 - position);
    const pace = later - afters[id] >= FEW * grain ? (later - afters[id]) / span : 0;
    const rate = pace > 2 * overall ? pace : overall;
    const inTail = Math.max(0, position - reader.tailStart);
    const extended = Math.min(rate * (earlier - inTail), later);
    const begun = Math.min(
      extended,
      this.ifBegun(key, pace, firsts[id] && reader.counters.leadOf(firsts[id]), extended),
    );
    // A rate says nothing of a stretch longer than the one over which the key was seen: it may be one burst.
    if (span < earlier) return begun;
    const samples = (count * reader.counters.resolution) / reader.total.value;
    const history = samples > ANCHORED_SHARE ? this.history : 0;
    const escaped = Math.exp(-rate * (this.exposure(position) + history + inTail / grain));
    const beganJustHere = BEGUN / (1 + samples);
    return begun + ((extended - begun) * escaped) / (escaped + beganJustHere);
  }

  /** Such a key has missed its lead, if all of that was counted, and else what its stretch and its peers allow. */
  private ifBegun({ id, count, stretch }: Held, pace: number, lead: number, most: number): number {
    const rivalry = this.rivalry(id);
    if (lead > 0 && pace >= FAST * rivalry) return lead / (1 - rivalry / pace);
    const usual = Math.min(this.reader.sight.stretches[stretch]?.odds ?? 0, most);
    const guess = usual / (1 + (RARITY * usual) / count);
    return Math.min(guess, this.peers.missed(count, guess));
  }

  /** The share of the stream that a key needs to have been counted from its beginning. */
  private rivalry(id: number): number {
    const { sight, counters, tail } = this.reader;
    // A block that leaves the tail is sampled so densely that it meets every fast key at once.
    if (tail.ids.length > 0) return 1 / sight.size;
    return counters.newcomers && isWord(tail.keyOf(id)) ? counters.newcomers.rivalry : Infinity;
  }

  /** The samples that a key of one unit an item could expect before this position. */
  private exposure(position: number): number {
    const { sight, tailStart } = this.reader;
    let [sum, end] = [0, tailStart];
    for (const { odds, length } of sight.stretches.toReversed()) {
      const covered = Math.min(end, position) - Math.max(this.start, end - length);
      if (covered > 0) sum += covered / (sight.weight ? odds : odds + 1);
      end -= length;
    }
    return sum;
  }
}
