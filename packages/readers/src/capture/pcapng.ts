import { Walk } from '../kernel/layout';
import { Container } from './container';
import type { Link } from './links';

export const SECTION = 0x0a0d0d0a;
const BYTE_ORDER = 0x1a2b3c4d;
const INTERFACE = 1;
const OLD_PACKET = 2;
const SIMPLE_PACKET = 3;
const ENHANCED_PACKET = 6;
const IF_TSRESOL = 9;
const IF_TSOFFSET = 14;

/** Far more than any machine has, and a bound on what a damaged file can make us keep. */
const MAX_INTERFACES = 65_536;
/** The year 10000, in seconds. */
const LATEST = 253_402_300_800;

/** Converts 64-bit ticks without first rounding them to a double, which would cost up to 128 ns. */
function toMilliseconds(high: number, low: number, { ticksPerSecond, offsetSeconds }: Link): number {
  const upper = high * 2 ** 32;
  const remainder = upper % ticksPerSecond;
  const ticks = remainder + low;
  const extra = Math.floor(ticks / ticksPerSecond);
  const seconds = Math.round((upper - remainder) / ticksPerSecond) + extra + offsetSeconds;
  if (!(seconds >= 0 && seconds < LATEST)) return NaN;
  return seconds * 1000 + ((ticks - extra * ticksPerSecond) * 1000) / ticksPerSecond;
}

/** pcapng: sections, each with its own byte order and interfaces. */
export class Pcapng extends Container {
  private interfaces: Link[] = [];
  /** What is left of a block that is of no use here. It is passed over, not buffered. */
  skipping = 0;

  protected readRecords(view: DataView, length: number): number {
    for (let at = 0; ;) {
      const skipped = Math.min(this.skipping, length - at);
      this.skipping -= skipped;
      at = this.skim(at + skipped);
      if (at + 12 > length) return at;
      const type = view.getUint32(at, this.little);
      if (type === SECTION) this.beginSection(view, at);
      const size = view.getUint32(at + 4, this.little);
      if (size < 12 || size % 4 !== 0) throw this.damaged(`a block claims ${size} bytes`);
      if (type !== ENHANCED_PACKET && (type < INTERFACE || type > SIMPLE_PACKET)) {
        this.skipping = size;
        continue;
      }
      this.checkSize(size, 'block');
      if (at + size > length) return at;
      const end = at + size - 4;
      if (view.getUint32(end, this.little) !== size) throw this.damaged('the two lengths of a block differ');
      if (type === INTERFACE) this.addInterface(view, at + 8, end);
      else this.readPacket(type, view, at + 8, end);
      at += size;
    }
  }

  private beginSection(view: DataView, at: number): void {
    this.little = view.getUint32(at + 8, true) === BYTE_ORDER;
    if (view.getUint32(at + 8, this.little) !== BYTE_ORDER)
      throw this.damaged('a section has no byte-order mark');
    this.expect(Walk.Pcapng, (this.interfaces = []));
  }

  private addInterface(view: DataView, start: number, end: number): void {
    const { little } = this;
    if (end - start < 8 || this.interfaces.length === MAX_INTERFACES)
      throw this.damaged('an interface is described wrongly');
    const added = { linkType: view.getUint16(start, little), ticksPerSecond: 1e6, offsetSeconds: 0 };
    for (let at = start + 8; at + 4 <= end;) {
      const code = view.getUint16(at, little);
      const length = view.getUint16(at + 2, little);
      at += 4;
      if (code === 0 || at + length > end) break;
      if (code === IF_TSRESOL && length === 1) {
        const power = view.getUint8(at);
        added.ticksPerSecond = power & 0x80 ? 2 ** (power & 0x7f) : Number(`1e${power}`);
      }
      if (code === IF_TSOFFSET && length === 8) added.offsetSeconds = Number(view.getBigInt64(at, little));
      at += (length + 3) & ~3;
    }
    this.interfaces.push(added);
    this.expect(Walk.Pcapng, this.interfaces);
  }

  private readPacket(type: number, view: DataView, at: number, end: number): void {
    const { frame, little } = this;
    const simple = type === SIMPLE_PACKET;
    frame.number++;
    frame.start = at + (simple ? 4 : 20);
    if (frame.start > end) return this.reading.broken(frame.number, 'the block is too short for a packet');
    const id = simple ? 0 : type === OLD_PACKET ? view.getUint16(at, little) : view.getUint32(at, little);
    const source = this.interfaces.at(id);
    if (!source) return this.reading.broken(frame.number, `interface ${id} was never described`);
    frame.length = view.getUint32(frame.start - 4, little);
    frame.end = simple
      ? Math.min(end, frame.start + frame.length)
      : frame.start + view.getUint32(at + 12, little);
    if (frame.end > end) return this.reading.broken(frame.number, 'the packet is longer than its block');
    frame.linkType = source.linkType;
    frame.time = simple
      ? NaN
      : toMilliseconds(view.getUint32(at + 4, little), view.getUint32(at + 8, little), source);
    this.take(frame);
  }
}
