import { mix, type State, type StateReader } from '@scubed/sampler/internal';

/** There is at least one slot for this many samples. Snapshots depend on the number of slots. */
const SAMPLES_A_SLOT = 32;
const FEWEST_SLOTS = 256;
const QUEUE = 256;

/**
 * Counts what a word has before its first sample, if it comes fast.
 *
 * A key that begins inside the window has no anchor, and about n / size of it pass before a sample meets it. Here
 * the words without a counter vote for the slots of a small table: each adds one to its own count, or takes one
 * from another's. So a busy word keeps its slot and nearly its whole count, which its counter then starts from.
 * That only improves the values in `top`; no bound rests on it.
 */
export class Newcomers {
  /** Voting takes a third as long as the rest of `add`, so it rests while the heavy keys stay the same. */
  active = true;
  /** For each slot: a word, then its count. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  private readonly salt: number;
  /** Votes that are yet to be cast. */
  private readonly queue = new Int32Array(QUEUE);
  private queued = 0;

  constructor(size: number, seed: number) {
    this.shift = Math.clz32(Math.max(FEWEST_SLOTS, size / SAMPLES_A_SLOT) - 1);
    this.slots = new Int32Array(2 * 2 ** (32 - this.shift));
    this.salt = mix(seed) | 1;
  }

  /** The share of the stream that votes against a word, if half of all items have no counter. */
  get rivalry(): number {
    return 1 / this.slots.length;
  }

  setActive(active: boolean): void {
    if (this.active && !active) {
      this.slots.fill(0);
      this.queued = 0;
    }
    this.active = active;
  }

  /** `held` is 1 for a word that has a counter, and else 0. It is a coin toss, so it must not be a branch. */
  see(word: number, held: number): void {
    this.queue[this.queued] = word;
    if ((this.queued += held ^ 1) === QUEUE) this.vote();
  }

  /** The count of a word that is getting a counter. It gives up its slot. */
  claim(word: number): number {
    this.vote();
    const { slots } = this;
    const slot = slotOf(word, this.salt, this.shift);
    if (slots[slot] !== (word | 0)) return 0;
    const count = slots[slot + 1];
    slots[slot + 1] = 0;
    return count;
  }

  save(): State {
    this.vote();
    return { active: this.active, slots: this.slots };
  }

  load(state: StateReader): void {
    this.active = state.value('active') === true;
    this.slots.set(state.integers('slots', this.slots.length));
  }

  private vote(): void {
    const { slots, queue, queued, salt, shift } = this;
    for (let at = 0; at < queued; at++) {
      const slot = slotOf(queue[at], salt, shift);
      const other = slots[slot] ^ queue[at];
      const count = (slots[slot + 1] + ((Math.clz32(other) >>> 4) & 2) - 1) | 0;
      // A count of −1 gives the slot to the voter, with a count of 1.
      const lost = count >> 31;
      slots[slot] ^= other & lost;
      slots[slot + 1] = count ^ (lost << 1);
    }
    this.queued = 0;
  }
}

function slotOf(word: number, salt: number, shift: number): number {
  const scrambled = Math.imul(word ^ salt, 0x9e3779b1);
  return (Math.imul(scrambled ^ (scrambled >>> 15), 0x85ebca6b) >>> shift) << 1;
}
