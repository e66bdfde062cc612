import type { Walk } from '../kernel/layout';
import type { Capture, Plan } from '../kernel/plans';
import { UDP_TUNNELS } from './tunnels';

/** An interface that packets were captured on. */
export interface Link {
  linkType: number;
  ticksPerSecond: number;
  offsetSeconds: number;
}

/** For Ethernet, Linux cooked v1 and v2, and raw IP: where the EtherType is, if anywhere, and what follows it. */
const HEADERS: Record<number, number[]> = { 1: [12, 14], 113: [14, 16], 276: [0, 20], 101: [-1, 0] };
/** Each new interface makes a new plan, so their number bounds what a damaged file can cost. */
const MOST_LINKS = 16;

/** How the kernel reads these columns from the packets of these interfaces. */
export function planOf(walk: Walk, all: Link[], columns: number[]): Plan {
  const links = all.slice(0, MOST_LINKS).map(({ linkType, ticksPerSecond, offsetSeconds }) => {
    const known = ticksPerSecond <= 2 ** 30 && offsetSeconds === 0 ? HEADERS[linkType] : undefined;
    const [typeAt, payloadAt] = known ?? [-1, -1];
    return { typeAt, payloadAt, ticksPerSecond };
  });
  const addresses = [0, 1].map((side) => Number(columns.includes(side)));
  const format: Capture = { links, tunnelPorts: [...UDP_TUNNELS.keys()], addresses };
  return { walk, format, columns, whole: -1 };
}
