import { stir } from './hash';
import { LONGEST_HASHED } from './key';

/** Reading a character costs JavaScript more than the rest of a look-up, so a hash reads this many at first. */
const STEP = 8;

const randomOdd = (): number => (Math.random() * 2 ** 32) | 1;

/**
 * Hashes strings by their length and last characters, which tell most keys apart. Where they do not, the table
 * asks it to read further. It is unpredictable, so that no sender can aim keys at one list.
 */
export class TextHash {
  /** Longer strings are not for this hash. */
  longest = 2 ** 30 - 1;
  private reach = STEP;
  private readonly factors = Int32Array.from({ length: 4 }, randomOdd);

  of(text: string): number {
    const { factors } = this;
    const [a, b, c, d] = [factors[0], factors[1], factors[2], factors[3]];
    let at = text.length;
    let hash = Math.imul(at, d);
    const stop = Math.max(0, at - this.reach);
    for (; at - 4 >= stop; at -= 4) {
      const near = Math.imul(text.charCodeAt(at - 1), a) + Math.imul(text.charCodeAt(at - 2), b);
      const far = Math.imul(text.charCodeAt(at - 3), c) + Math.imul(text.charCodeAt(at - 4), d);
      hash = stir(hash, near + far);
    }
    for (; at > stop; at--) hash = stir(hash, Math.imul(text.charCodeAt(at - 1), a));
    return hash;
  }

  /** Makes the hash tell more strings apart, and says whether it could. All stored hashes are then void. */
  widen(): boolean {
    if (this.longest === LONGEST_HASHED) return false;
    if (this.reach < LONGEST_HASHED) this.reach += STEP;
    else this.longest = LONGEST_HASHED;
    return true;
  }
}
