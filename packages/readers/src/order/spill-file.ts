import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { TimedBatch } from '../batch';
import { InputError } from '../input-error';

function onDisk<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { message } = error as Error;
    throw new InputError(`sorting needs room in ${tmpdir()} (${message}); set TMPDIR to another folder`);
  }
}

/** Blocks on disk. The file has no name once it is open, so it goes with the process however that ends. */
export class SpillFile {
  size = 0;
  private readonly descriptor: number;

  constructor() {
    const path = join(tmpdir(), `scubed-sort-${randomUUID()}`);
    this.descriptor = onDisk(() => openSync(path, 'wx+', 0o600));
    unlinkSync(path);
  }

  append(block: TimedBatch): void {
    const body = serialize(block);
    const length = Buffer.alloc(4);
    length.writeUInt32LE(body.length);
    onDisk(() => writeFileSync(this.descriptor, Buffer.concat([length, body])));
    this.size += 4 + body.length;
  }

  /** The blocks between two earlier values of `size`. */
  *read(start: number, end: number): Generator<TimedBatch, undefined> {
    for (let at = start; at < end;) {
      const length = this.bytes(at, 4).readUInt32LE();
      yield deserialize(this.bytes(at + 4, length)) as TimedBatch;
      at += 4 + length;
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private bytes(at: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(length);
    readSync(this.descriptor, buffer, 0, length, at);
    return buffer;
  }
}
