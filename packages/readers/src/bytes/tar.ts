import { setImmediate as nextTurn } from 'node:timers/promises';
import { extract } from 'tar-stream';
import { CutOff, damaged } from './faults';
import type { Member } from './source';

/** Marks the end of a member's bytes. */
const END = null;

/** For each file its path, its bytes and END. Everything that precedes a fault is handed over. */
async function* parts(
  chunks: AsyncIterable<Buffer>,
  name: string,
  skip: number,
): AsyncGenerator<string | Buffer | null> {
  const archive = extract();
  const ready: (string | Buffer | null)[] = [];
  let failure: Error | undefined;
  archive.on('error', (error) => (failure = error));
  archive.on('entry', ({ name: path, type }, entry, next) => {
    const isFile = type === 'file' || type === 'contiguous-file';
    if (isFile) ready.push(path);
    // The library knows no type for GNU's sparse files.
    else if (!type)
      archive.destroy(new Error(`${path} is of a kind that is not read, such as a sparse file`));
    entry.on('data', (bytes) => isFile && ready.push(bytes as Buffer));
    entry.on('end', () => {
      if (isFile) ready.push(END);
      next();
    });
  });
  for await (const chunk of chunks) {
    archive.write(Buffer.from(chunk.subarray(skip)));
    skip = Math.max(0, skip - chunk.length);
    // The library does no I/O, so it has used the chunk by the next turn.
    await nextTurn();
    yield* ready.splice(0);
    if (failure) throw damaged(name, 'tar', failure.message);
  }
  archive.end(undefined);
  await nextTurn();
  if (failure) throw new CutOff('tar');
}

/** The files of a tar archive, after `skip` bytes. What is left of one when the next is asked for is passed over. */
export async function* untar(
  chunks: AsyncIterable<Buffer>,
  name: string,
  skip: number,
): AsyncGenerator<Member> {
  const all = parts(chunks, name, skip);
  async function* bytes(): AsyncGenerator<Buffer> {
    for (let { value } = await all.next(); Buffer.isBuffer(value); { value } = await all.next()) yield value;
  }
  for await (const part of all) if (typeof part === 'string') yield { path: part, chunks: bytes() };
}
