import { damaged } from '@scubed/sampler/internal';

/** Whole numbers in ascending order, each with a count above 0. */
export interface Tally {
  keys: number[];
  counts: number[];
}

export const emptyTally = (): Tally => ({ keys: [], counts: [] });

/** Counts a key that is no less than the last. */
export function append({ keys, counts }: Tally, key: number, count: number): void {
  const last = keys.length - 1;
  if (last >= 0 && keys[last] === key) counts[last] += count;
  else {
    keys.push(key);
    counts.push(count);
  }
}

export function addTallies(a: Tally, b: Tally): Tally {
  const [keys, counts] = [0, 1].map(() => Array<number>(a.keys.length + b.keys.length));
  let size = 0;
  for (let inA = 0, inB = 0; inA < a.keys.length || inB < b.keys.length; size++) {
    const keyA = inA < a.keys.length ? a.keys[inA] : Infinity;
    const keyB = inB < b.keys.length ? b.keys[inB] : Infinity;
    keys[size] = keyA < keyB ? keyA : keyB;
    counts[size] = (keyA <= keyB ? a.counts[inA++] : 0) + (keyB <= keyA ? b.counts[inB++] : 0);
  }
  keys.length = counts.length = size;
  return { keys, counts };
}

/** Signed numbers as 0, 1, 2, … in the order 0, -1, 1, -2, … */
const fold = (signed: number): number => (signed < 0 ? -2 * signed - 1 : 2 * signed);
const unfold = (folded: number): number => (folded & 1 ? (folded + 1) / -2 : folded / 2);

const bitLength = (whole: number): number =>
  whole < 2 ** 32 ? 32 - Math.clz32(whole) : 64 - Math.clz32(whole / 2 ** 32);

/** Neighbouring counts near n differ by about √n, which takes half the bits of n. */
const orderAfter = (count: number): number => bitLength(count) >> 1;

/**
 * Packs tallies into about 5 bits a key: its gap from the key before, and the change in the count, each in an
 * exponential Golomb code. The bits go into a string, 16 to a character, because a typed array would cost 200
 * bytes more, and a window holds dozens.
 */
export function pack(tallies: Tally[]): string {
  const units: number[] = [];
  let [pending, held] = [0, 0];
  function writeBits(value: number, bits: number): void {
    if (bits > 15) {
      writeBits(Math.floor(value / 2 ** 15), bits - 15);
      return writeBits(value % 2 ** 15, 15);
    }
    pending = (pending << bits) | value;
    held += bits;
    if (held >= 16) units.push((pending >>> (held -= 16)) & 0xffff);
  }
  function write(whole: number, order: number): void {
    const code = whole + (1 << order);
    writeBits(code, 2 * bitLength(code) - 1 - order);
  }
  for (const { keys, counts } of tallies) {
    write(keys.length, 0);
    for (let at = 0, count = 0; at < keys.length; count = counts[at++]) {
      write(at === 0 ? fold(keys[0]) : keys[at] - keys[at - 1] - 1, 0);
      write(fold(counts[at] - count), orderAfter(count));
    }
  }
  writeBits(0, 15);
  const chunks: string[] = [];
  // A call takes only so many arguments.
  for (let at = 0; at < units.length; at += 8192)
    chunks.push(String.fromCharCode(...units.slice(at, at + 8192)));
  return chunks.join('');
}

/** The first `length` tallies that `pack` was given. */
export function unpack(packed: string, length: number): Tally[] {
  const reader = new CodeReader(packed);
  return Array.from({ length }, () => {
    // A key takes at least two bits.
    const size = Math.min(reader.read(0), 8 * packed.length);
    const [keys, counts] = [Array<number>(size), Array<number>(size)];
    for (let at = 0, key = 0, count = 0; at < size; at++) {
      keys[at] = key = at === 0 ? unfold(reader.read(0)) : key + reader.read(0) + 1;
      counts[at] = count += unfold(reader.read(orderAfter(count)));
    }
    return { keys, counts };
  });
}

class CodeReader {
  private position = 0;

  constructor(private readonly packed: string) {}

  /** A code is some zeros, and then a number that has `order` + 1 bits more than there were zeros. */
  read(order: number): number {
    const start = this.position;
    let next = this.peek();
    const length = 2 * (Math.clz32(next) - 16) + order + 1;
    if (length <= 16) {
      this.position += length;
      return (next >> (16 - length)) - (1 << order);
    }
    for (; next >> 15 === 0; next = this.peek()) this.position++;
    let code = 0;
    for (let left = this.position - start + order; left >= 0; left--, this.position++) {
      code = 2 * code + (this.peek() >> 15);
    }
    return code - (1 << order);
  }

  /** The next 16 bits. */
  private peek(): number {
    const { packed, position } = this;
    const at = position >> 4;
    if (at >= packed.length) damaged('the counts of a span are cut off');
    const next = at + 1 < packed.length ? packed.charCodeAt(at + 1) : 0;
    return (((packed.charCodeAt(at) << 16) | next) << (position & 15)) >>> 16;
  }
}
