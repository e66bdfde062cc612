import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import type { Frame, Quick } from './container';
import { NO_IP, type Found } from './ether-types';
import { eachFrame } from './frames';
import { IpHeader, UDP } from './ip-header';
import { findIp } from './link-layer';
import type { Tunnel } from './tunnels';

/** How many tunnels within each other `inner` opens. */
export const MAX_TUNNELS = 8;

/** Tunnels that are left shut get a note once they have this share of the packets. */
const NOTABLE_SHARE = 0.1;
/** Before a live input's end, fewer packets than this are too few to judge by. */
const NOTABLE_PACKETS = 10;

/** Finds each frame's IP header: the outermost, or with `inner` the innermost. */
class Finder {
  readonly ip = new IpHeader();

  private readonly inner: boolean;
  /** The latest frame, and how many had no IP header. */
  private frame = { number: 0 };
  private others = 0;
  private tunnelled = 0;
  private told = false;
  private readonly tunnels = new Set<Tunnel>();

  constructor(private readonly reading: Reading) {
    this.inner = reading.options.inner === true;
  }

  /** Returns whether `ip` now holds a header. A frame that gives none is counted. */
  read(frame: Frame): boolean {
    this.frame = frame;
    if (!this.readHeader(frame, findIp(frame))) {
      this.others++;
      return false;
    }
    const tunnel = this.ip.tunnel(frame.bytes);
    if (this.inner) return this.descend(frame, tunnel);
    if (tunnel) this.count(tunnel);
    return true;
  }

  /** Says so if much of the traffic shows only its tunnel's ends. */
  noteTunnels(fewest: number): void {
    const { reading, tunnelled } = this;
    const packets = this.frame.number - this.others;
    if (this.inner || this.told || tunnelled < Math.max(fewest, NOTABLE_SHARE * packets)) return;
    this.told = true;
    const names = [...this.tunnels].map(({ name }) => name).join(', ');
    reading.noteHere(
      'tunnels',
      `${Math.round((100 * tunnelled) / packets)}% of the packets so far are in a tunnel (${names}), ` +
        `and show only its ends; ${reading.option('inner', true)} reads the addresses inside`,
    );
  }

  private count(tunnel: Tunnel): void {
    this.tunnelled++;
    this.tunnels.add(tunnel);
    if (this.reading.summary.live) this.noteTunnels(NOTABLE_PACKETS);
  }

  private descend(frame: Frame, outermost: Tunnel | undefined): boolean {
    const { ip, reading } = this;
    let tunnel = outermost;
    for (let depth = 0; tunnel && !ip.laterFragment; depth++, tunnel = ip.tunnel(frame.bytes)) {
      this.tunnelled++;
      const found =
        depth < MAX_TUNNELS ? ip.inside(tunnel, frame.bytes) : `tunnels are more than ${MAX_TUNNELS} deep`;
      if (!this.readHeader(frame, found, tunnel)) return false;
    }
    // Without its ports, any fragment of UDP may be a tunnel's.
    if (ip.laterFragment && (tunnel || (ip.protocol === UDP && !outermost && this.tunnelled > 0))) {
      const place = reading.at(frame.number);
      reading.note(
        'fragments',
        `${place}: fragments after the first hold no inner header, and keep the outer one`,
      );
    }
    return true;
  }

  private readHeader(frame: Frame, at: Found, tunnel?: Tunnel): boolean {
    if (at === NO_IP) {
      this.reading.summary.withoutIp++;
      return false;
    }
    const problem = typeof at === 'string' ? at : this.ip.read(frame.bytes, at, frame.end);
    if (problem === undefined) return true;
    this.reading.broken(frame.number, tunnel ? `in ${tunnel.name}, ${problem}` : problem);
    return false;
  }
}

/** Calls `take` for each frame that has an IP header, and yields after each chunk. */
export async function* eachPacket(
  content: Content,
  reading: Reading,
  take: (frame: Frame, ip: IpHeader) => void,
  quick?: Quick,
): AsyncGenerator<void> {
  const finder = new Finder(reading);
  const find = (frame: Frame): void => void (finder.read(frame) && take(frame, finder.ip));
  yield* eachFrame(content, reading, find, quick);
  finder.noteTunnels(1);
}
