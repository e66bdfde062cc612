import type { Row } from '../row';
import type { RowSink } from '../table';
import { engine, type Kernel } from './kernel';
import { BLOCK_BYTES, DOUBT, LINES, MAX_COLUMNS, NEXT, Walk } from './layout';
import type { Gathering, Plan } from './plans';

export interface GatheringSink extends RowSink {
  /** What the kernel may gather in place of calls of `row`, if rows need no other work. */
  gathering?(): Gathering | undefined;
  /** Takes what it has gathered from the `count` lines after this one. */
  gathered?(kernel: Kernel, line: number, count: number): void;
}

/**
 * Takes the rows that the kernel vouches for off one source's blocks. Where the sink lets it, the kernel gathers their
 * values too. Otherwise it only cuts them, and the sink gets them one by one, as from the careful path.
 */
export class Skimmer {
  /** How rows are written, if the kernel can read them as things stand. */
  plan: Plan | undefined;
  private block: Uint8Array = new Uint8Array(0);
  private copied = false;

  /** `width` is the number of cells in a row. */
  constructor(
    readonly row: Row,
    private readonly sink: GatheringSink,
    private readonly width: number,
  ) {
    row.widen(width);
  }

  /** Text must be whole lines, and be `row`'s block. Nothing may be awaited before the block's last `skim`. */
  begin(block: Uint8Array): void {
    this.block = block;
    this.copied = false;
  }

  /** Takes rows from `at`, counts them in `row.line`, and returns where the first other starts. */
  skim(at: number): number {
    const { kernel } = engine;
    const { plan, block, row, sink, width } = this;
    if (!plan || !kernel || block.length > BLOCK_BYTES || width > MAX_COLUMNS) return at;
    const { ints } = kernel;
    const packets = plan.walk >= Walk.Pcap;
    for (;;) {
      const gathering = sink.gathering?.();
      if (packets && !gathering) return at;
      if (!this.copied) kernel.bytes.set(block);
      this.copied = true;
      const stop = kernel.run(plan, gathering, at, block.length);
      if (stop === undefined) return at;
      if (stop > at) sink.gathered?.(kernel, row.line, ints[LINES / 4]);
      row.line += ints[LINES / 4];
      if (packets || ints[NEXT / 4] === DOUBT) return stop;
      at = ints[NEXT / 4];
      kernel.setCells(plan, row, 0);
      row.count = width;
      row.line++;
      sink.row(row);
    }
  }
}
