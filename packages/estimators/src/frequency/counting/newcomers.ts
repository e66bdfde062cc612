import { mix, type State, type StateReader } from '@scubed/sampler/internal';
import { scatter, stir, wordOf, type Key } from '../../keys';

/**
 * There is a slot for this many samples, and there are at least `FEWEST_SLOTS`. A key keeps its slot if it has more
 * than the share 1 / slots of the items without a counter. In 400 kB that is the 40th key of Zipf's law.
 */
const SAMPLES_A_SLOT = 32;
const FEWEST_SLOTS = 256;
/** Slots hold 32-bit floats, which end at 3·10^38. */
const MOST_WEIGHT = 1e30;
/** Votes wait in a queue of this length. `add` then stays short enough to inline, which halves its time. */
const QUEUE = 64;

interface Slots {
  /** The hash of the key that has the slot. */
  words: Int32Array;
  /** By how much that key is ahead of its rivals, and how much it has had since it took the slot. */
  votes: Float32Array;
  amounts: Float32Array;
}

/**
 * Counts what a key has before its first sample, if it comes fast.
 *
 * A key that begins inside the window has no anchor, and about n / size of it pass before a sample meets it. So the
 * keys without a counter vote for the slots of a small table, as in Boyer and Moore's majority vote: each adds to
 * its own lead, or takes from another's. A busy key keeps its slot, and its counter later starts from the slot's
 * amount. That only improves the values in `top`; no bound rests on it.
 */
export class Newcomers {
  /** Voting takes a third as long as the rest of `add`, so it rests while the heavy keys stay the same. */
  active = false;
  private slots: Slots | undefined;
  private readonly queue = { words: new Int32Array(QUEUE), weights: new Float64Array(QUEUE) };
  private queued = 0;
  private readonly shift: number;
  private readonly salt: number;

  constructor(size: number, seed: number) {
    this.shift = Math.clz32(Math.max(FEWEST_SLOTS, size / SAMPLES_A_SLOT) - 1);
    this.salt = mix(seed);
  }

  get bytes(): number {
    return this.active ? 3 * Float32Array.BYTES_PER_ELEMENT * 2 ** (32 - this.shift) : 0;
  }

  setActive(active: boolean): void {
    if (active === this.active) return;
    const length = 2 ** (32 - this.shift);
    const floats = (): Float32Array => new Float32Array(length);
    this.slots = active ? { words: new Int32Array(length), votes: floats(), amounts: floats() } : undefined;
    this.active = active;
    this.queued = 0;
  }

  /** Takes some weight of a key without a counter. */
  vote(key: Key, weight: number): void {
    this.voteWord(wordOf(key, this.salt), weight);
  }

  voteWord(word: number, weight: number): void {
    this.queue.words[this.queued] = word;
    this.queue.weights[this.queued] = weight;
    if ((this.queued += +(weight > 0)) === QUEUE) this.cast();
  }

  /** The amount of a key that is getting a counter. It gives up its slot. */
  claim(key: Key): number {
    if (!this.slots) return 0;
    this.cast();
    const { words, votes, amounts } = this.slots;
    const word = wordOf(key, this.salt);
    const slot = this.slotOf(word);
    if (words[slot] !== word) return 0;
    const amount = amounts[slot];
    votes[slot] = amounts[slot] = 0;
    return amount;
  }

  save(): State {
    this.cast();
    const { active, slots } = this;
    if (!slots) return { active };
    const { words, votes, amounts } = slots;
    return { active, words, votes: Float64Array.from(votes), amounts: Float64Array.from(amounts) };
  }

  load(state: StateReader): void {
    this.setActive(state.value('active') === true);
    if (!this.slots) return;
    const { words, votes, amounts } = this.slots;
    if (state.version < 3) {
      // Format 2 has each slot's word and then its votes, in the order of another hash.
      const pairs = state.integers('slots');
      for (let at = 1; at < pairs.length; at += 2) this.vote(pairs[at - 1], pairs[at]);
      return;
    }
    words.set(state.integers('words', words.length));
    votes.set(state.weights('votes', words.length));
    amounts.set(state.weights('amounts', words.length));
  }

  /** Who has a slot is a coin toss to the processor, so this must not branch on it. */
  private cast(): void {
    const { slots, queue, queued } = this;
    this.queued = 0;
    if (!slots) return;
    const { words, votes, amounts } = slots;
    for (let at = 0; at < queued; at++) {
      const slot = this.slotOf(queue.words[at]);
      const amount = Math.min(queue.weights[at], MOST_WEIGHT);
      const other = words[slot] ^ queue.words[at];
      const own = Math.clz32(other) >>> 5;
      const lead = votes[slot] + (2 * own - 1) * amount;
      const taken = +(lead < 0);
      words[slot] ^= other & -taken;
      votes[slot] = Math.abs(lead);
      amounts[slot] = (1 - taken) * amounts[slot] + (own | taken) * amount;
    }
  }

  private slotOf(word: number): number {
    return scatter(stir(this.salt, word)) >>> this.shift;
  }
}
