/** Knows a file again by how it starts, whatever its name, and however it has grown or been compressed since. */
import { createHash } from 'node:crypto';
import { namedAlike } from './rotations';

/** What is known of a file's start. The numbers in this module are part of the state file's format. */
export interface Print {
  /** Digests of its first bytes, by rising length. */
  steps: [bytes: number, digest: string][];
  /** A short hash for each line that ends before the first regular step. It tells a short copy of the file. */
  lines?: string;
}

/** Steps fall at each power of two between these, and at the last few lengths that the file was seen to have. */
export const FIRST_STEP = 2 ** 12;
const LAST_STEP = 2 ** 24;
const KEPT_ENDS = 3;
const DIGEST_CHARACTERS = 16;
const LINE_DIGITS = 4;
const NEWLINE = 10;

const isRegular = (bytes: number): boolean => bytes >= FIRST_STEP && (bytes & (bytes - 1)) === 0;

/** Hashes the start of a stream, and adds to the steps that are known of it. */
export class Fingerprint {
  private readonly hash = createHash('sha256');
  private length = 0;
  private lineHash = 0x811c9dc5;
  private lines = '';

  constructor(readonly known: Print = { steps: [] }) {}

  get bytes(): number {
    return this.length;
  }

  get digest(): string {
    return this.hash.copy().digest('base64url').slice(0, DIGEST_CHARACTERS);
  }

  add(chunk: Buffer): void {
    if (this.length < FIRST_STEP) this.addLines(chunk.subarray(0, FIRST_STEP - this.length));
    for (let at = 0; at < chunk.length && this.length < LAST_STEP;) {
      const step = Math.max(FIRST_STEP, 2 ** (32 - Math.clz32(this.length)));
      const piece = chunk.subarray(at, at + step - this.length);
      this.hash.update(piece);
      at += piece.length;
      if ((this.length += piece.length) === step) this.record();
    }
  }

  /** Makes the present length a step. */
  record(): void {
    const { steps } = this.known;
    if (this.length <= (steps.at(-1)?.[0] ?? 0)) return;
    steps.push([this.length, this.digest]);
    const ends = steps.filter(([bytes]) => !isRegular(bytes));
    if (ends.length > KEPT_ENDS) steps.splice(steps.indexOf(ends[0]), 1);
  }

  /** FNV-1a, of which 20 bits are written at each line's end. */
  private addLines(bytes: Buffer): void {
    let hash = this.lineHash | 0;
    const lines = [this.lines];
    for (let at = 0; at < bytes.length; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x01000193);
      if (bytes[at] === NEWLINE) lines.push((hash >>> 12).toString(32).padStart(LINE_DIGITS, '0'));
    }
    [this.lineHash, this.lines] = [hash, lines.join('')];
    if (this.lines.length > (this.known.lines?.length ?? 0)) this.known.lines = this.lines;
  }
}

/** Adds a file's first bytes to what is known of it. */
export function learn(known: Print, start: Buffer): void {
  const print = new Fingerprint(known);
  print.add(start);
  print.record();
}

/** A known file that a stream starts like. */
export interface Match<Known> {
  known: Known;
  /** How many bytes are proved to be the same. */
  bytes: number;
  /** How many lines seem to be. It is Infinity from the first regular step on. */
  shared: number;
  /** Whether the stream has all that is known of the file. */
  whole: boolean;
  /** Whether it is the same file beyond doubt, and does not merely begin with a very short one. */
  same: boolean;
  /** Whether it ends so early that it may be another file with the same header and first rows. */
  doubtful: boolean;
}

/**
 * Finds the known files that a stream is, or is a longer or shorter form of, best first. `next` gives the
 * stream's chunks, and nothing at the end. It is called only while the answer is in doubt.
 */
export async function recognise<Known extends Print & { name?: string }>(
  files: Iterable<Known>,
  name: string,
  next: () => Promise<Buffer | undefined>,
): Promise<Match<Known>[]> {
  let chunk: Buffer | undefined = Buffer.alloc(0);
  for (let more; chunk.length < FIRST_STEP && (more = await next());) chunk = Buffer.concat([chunk, more]);
  const { length } = chunk;
  if (length === 0) return [];
  const start = new Fingerprint();
  start.add(chunk.subarray(0, FIRST_STEP));
  const { lines: own = '' } = start.known;
  const alike = [...files].filter(({ lines = '' }) => lines.startsWith(own) || own.startsWith(lines));

  const tests = alike.flatMap((file) => file.steps.map(([bytes, digest]) => ({ file, bytes, digest })));
  const agreed = new Map(alike.map((file) => [file, 0]));
  const print = new Fingerprint();
  for (const { file, bytes, digest } of tests.sort((a, b) => a.bytes - b.bytes)) {
    if (!agreed.has(file)) continue;
    while (chunk && print.bytes < bytes) {
      const piece = chunk.subarray(0, bytes - print.bytes);
      print.add(piece);
      chunk = chunk.subarray(piece.length);
      if (print.bytes < bytes) chunk = await next();
    }
    if (!chunk) break;
    if (print.digest === digest) agreed.set(file, bytes);
    else agreed.delete(file);
  }
  const matches = [...agreed].flatMap(([known, bytes]) => {
    const whole = bytes === known.steps.at(-1)?.[0];
    const same = bytes >= FIRST_STEP || bytes === length;
    const doubtful = !whole && !same;
    const shared =
      bytes < FIRST_STEP ? Math.min(own.length, known.lines?.length ?? 0) / LINE_DIGITS : Infinity;
    return doubtful && !(own && known.lines?.startsWith(own))
      ? []
      : { known, bytes, shared, whole, same, doubtful };
  });
  const kinship = ({ known }: Match<Known>): number => Number(namedAlike(known.name ?? '', name));
  return matches.sort((a, b) => b.bytes - a.bytes || kinship(b) - kinship(a));
}
