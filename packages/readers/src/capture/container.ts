import type { InputError } from '../input-error';
import type { Walk } from '../kernel/layout';
import type { Skimmer } from '../kernel/skimmer';
import type { Reading } from '../reading';
import { planOf, type Link } from './links';

/** The largest packet or block, in bytes: four times the largest that tcpdump captures. */
const MAX_PACKET = 2 ** 20;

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

/** What lets the kernel gather these columns from ordinary packets. */
export interface Quick {
  skimmer: Skimmer;
  columns: number[];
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
    private readonly quick?: Quick,
  ) {}

  /** Reads the whole records in `bytes`, and returns where the first unfinished one starts. */
  read(bytes: Buffer): number {
    const { frame } = this;
    frame.bytes = bytes;
    frame.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.quick?.skimmer.begin(bytes);
    return this.readRecords(frame.view, bytes.length);
  }

  protected abstract readRecords(view: DataView, length: number): number;

  /** Says how the packets from here on are written. Without interfaces, the kernel takes none. */
  protected expect(walk: Walk, links: Link[]): void {
    const { quick, little } = this;
    if (quick)
      quick.skimmer.plan = little && links.length > 0 ? planOf(walk, links, quick.columns) : undefined;
  }

  /** Returns where the first record starts that the kernel has left. */
  protected skim(at: number): number {
    if (!this.quick) return at;
    const { skimmer } = this.quick;
    skimmer.row.line = this.frame.number;
    const next = skimmer.skim(at);
    this.frame.number = skimmer.row.line;
    return next;
  }

  protected damaged(problem: string, verdict = 'the file is damaged'): InputError {
    return this.reading.errorAt(this.frame.number + 1, `${problem}; ${verdict}`);
  }

  protected checkSize(size: number, what: string): void {
    if (size <= MAX_PACKET) return;
    const problem = `the ${what} claims ${size} bytes, past the limit of ${MAX_PACKET}`;
    throw this.damaged(problem, 'is the file damaged?');
  }
}
