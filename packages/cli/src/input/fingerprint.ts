/** Knows a file again by how it starts, whatever its name, and however it has grown or been compressed since. */
import { createHash } from 'node:crypto';

/** Digests of a file's first bytes, by rising length. These numbers are part of the state file's format. */
export type Steps = [bytes: number, digest: string][];

/** Steps fall at each power of two between these, and at the last few lengths that the file was seen to have. */
const FIRST_STEP = 2 ** 12;
const LAST_STEP = 2 ** 24;
const KEPT_ENDS = 3;
const DIGEST_CHARACTERS = 16;

const isRegular = (bytes: number): boolean => bytes >= FIRST_STEP && (bytes & (bytes - 1)) === 0;

/** Hashes the start of a stream, and adds to the steps that are known of it. */
export class Fingerprint {
  private readonly hash = createHash('sha256');
  private length = 0;

  constructor(private readonly steps: Steps = []) {}

  get bytes(): number {
    return this.length;
  }

  get digest(): string {
    return this.hash.copy().digest('base64url').slice(0, DIGEST_CHARACTERS);
  }

  add(chunk: Buffer): void {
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
    const { steps } = this;
    if (this.length <= (steps.at(-1)?.[0] ?? 0)) return;
    steps.push([this.length, this.digest]);
    const ends = steps.filter(([bytes]) => !isRegular(bytes));
    if (ends.length > KEPT_ENDS) steps.splice(steps.indexOf(ends[0]), 1);
  }
}

/**
 * Finds the known file that a stream is, or is a longer or shorter form of. `next` gives chunks that stay valid,
 * and nothing at the end. It is called only while the answer is in doubt.
 */
export async function recognise<Known extends { steps: Steps }>(
  known: Known[],
  next: () => Promise<Buffer | undefined>,
): Promise<Known | undefined> {
  const tests = known.flatMap((file) => file.steps.map(([bytes, digest]) => ({ file, bytes, digest })));
  const agreed = new Map(known.map((file) => [file, 0]));
  const print = new Fingerprint();
  let chunk: Buffer | undefined = Buffer.alloc(0);
  let length = 0;
  for (const { file, bytes, digest } of tests.sort((a, b) => a.bytes - b.bytes)) {
    if (!agreed.has(file)) continue;
    while (chunk && print.bytes < bytes) {
      const piece = chunk.subarray(0, bytes - print.bytes);
      print.add(piece);
      chunk = chunk.subarray(piece.length);
      if (print.bytes < bytes) length += (chunk = await next())?.length ?? 0;
    }
    if (!chunk) break;
    if (print.digest === digest) agreed.set(file, bytes);
    else agreed.delete(file);
  }
  // Files may share a header and a row or two, so a short agreement counts only if it is all of one of them.
  const found = [...agreed].filter(
    ([{ steps }, bytes]) =>
      bytes > 0 && (bytes >= FIRST_STEP || bytes === length || bytes === steps.at(-1)?.[0]),
  );
  return found.sort((a, b) => b[1] - a[1])[0]?.[0];
}
