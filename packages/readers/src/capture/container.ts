import type { InputError } from '../input-error';
import type { Reading } from '../reading';

/** The largest packet or block, in bytes: four times the largest that tcpdump captures. */
export const MAX_PACKET = 2 ** 20;

/** A captured frame. One object is reused, and `bytes` is valid only during the call. */
export interface Frame {
  bytes: Buffer;
  view: DataView;
  start: number;
  end: number;
  linkType: number;
  /** Milliseconds since 1970; NaN if the capture gives none. */
  time: number;
  /** The length on the wire. */
  length: number;
  /** From 1, as Wireshark counts. */
  number: number;
}

/** A capture file's outer format: a series of records, each with a prefix that tells its size. */
export abstract class Container {
  readonly frame: Frame = {
    bytes: Buffer.alloc(0),
    view: new DataView(new ArrayBuffer(0)),
    start: 0,
    end: 0,
    linkType: 0,
    time: 0,
    length: 0,
    number: 0,
  };
  protected little = true;

  constructor(
    protected readonly reading: Reading,
    protected readonly take: (frame: Frame) => void,
  ) {}

  /** Reads the whole records in `bytes`, and returns where the first unfinished one starts. */
  read(bytes: Buffer): number {
    const { frame } = this;
    frame.bytes = bytes;
    frame.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return this.readRecords(frame.view, bytes.length);
  }

  protected abstract readRecords(view: DataView, length: number): number;

  protected error(problem: string): InputError {
    return this.reading.errorAt(this.frame.number + 1, problem);
  }

  protected checkSize(size: number, what: string): void {
    if (size <= MAX_PACKET) return;
    throw this.error(
      `the ${what} claims ${size} bytes, past the limit of ${MAX_PACKET}; is the file damaged?`,
    );
  }
}
