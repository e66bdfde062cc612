import { Walk } from '../kernel/layout';
import { Container } from './container';

const FILE_HEADER = 24;

/** By magic number: ticks in a millisecond, and the size of a packet's header. */
export const PCAP_KINDS = new Map([
  [0xa1b2c3d4, { ticks: 1e3, header: 16 }],
  [0xa1b23c4d, { ticks: 1e6, header: 16 }],
  // Kuznetzov's patched libpcap, still found on routers.
  [0xa1b2cd34, { ticks: 1e3, header: 24 }],
]);

/** The classic libpcap format, in either byte order. */
export class Pcap extends Container {
  private kind: { ticks: number; header: number } | undefined;

  protected readRecords(view: DataView, length: number): number {
    const { frame } = this;
    for (let at = 0; ;) {
      const { kind, little } = this;
      at = this.skim(at);
      if (at + (kind?.header ?? FILE_HEADER) > length) return at;
      const seconds = view.getUint32(at, little);
      // A header may come again where captures were joined with `cat`. As a time it would be in 2055.
      if (kind === undefined || (seconds > 0xa0000000 && PCAP_KINDS.has(seconds))) {
        if (at + FILE_HEADER > length) return at;
        this.little = PCAP_KINDS.has(view.getUint32(at, true));
        this.kind = PCAP_KINDS.get(view.getUint32(at, this.little));
        // The upper bits tell of frame check sequences.
        frame.linkType = view.getUint32(at + 20, this.little) & 0xffff;
        const link = {
          linkType: frame.linkType,
          ticksPerSecond: 1000 * Number(this.kind?.ticks),
          offsetSeconds: 0,
        };
        this.expect(Walk.Pcap, this.kind?.header === 16 ? [link] : []);
        at += FILE_HEADER;
        continue;
      }
      const captured = view.getUint32(at + 8, little);
      this.checkSize(captured, 'packet');
      const end = at + kind.header + captured;
      if (end > length) return at;
      frame.start = at + kind.header;
      frame.end = end;
      frame.time = seconds * 1000 + view.getUint32(at + 4, little) / kind.ticks;
      frame.length = view.getUint32(at + 12, little);
      frame.number++;
      this.take(frame);
      at = end;
    }
  }
}
