import type { KeyVisitor, WindowSample } from './window-sample';

/**
 * A key that was seen on both sides of the window's start. Its counter ran all along, so what it had in the gap
 * between the two sightings is known. Only how much of that fell inside the window is not.
 */
export interface Gap {
  id: number;
  /** The position of the last sighting before the window, and how much of the key follows it. */
  from: number;
  upper: number;
  /** The position of the first sighting inside, and how much of the key there is from it on. */
  to: number;
  lower: number;
}

/** How much of a gap lies inside the window, if the key's items are spread evenly over it. */
export function insideOf({ from, to, lower, upper }: Gap, start: number): number {
  const share = Math.max(0, Math.min(1, (to - start) / (to - from - 1))) || 0;
  return Math.max(0, upper - lower) * share;
}

/**
 * Gives the gap of each heavy key, and visits every key as `forEachKey` does, with a word on whether it has a gap.
 *
 * A key is heavy if its weight since its last sighting before the window would fill `least` samples in each
 * window's length of the stream. That rule does not look at the samples inside the window, or it would bias them.
 */
export function findGaps(
  sample: WindowSample,
  least: number,
  visit: (hasGap: boolean, ...key: Parameters<KeyVisitor>) => void,
): Gap[] {
  const gaps = sample.longestOdds > 0 ? lastSightings(sample, least) : [];
  /** By id: the place of the key's gap, from 1. */
  const places = new Int32Array(sample.tail.counts.length);
  gaps.forEach(({ id }, at) => (places[id] = at + 1));
  sample.forEachKey((id, count, stretch, position, weight) => {
    const gap = places[id] > 0 ? gaps[places[id] - 1] : undefined;
    if (gap && Math.min(position, sample.tailStart) <= gap.to) {
      gap.to = Math.min(position, sample.tailStart);
      gap.lower = count;
    }
    visit(gap !== undefined, id, count, stretch, position, weight);
  });
  // A fixed order makes sums the same however ids were dealt.
  return gaps.sort((a, b) => a.from - b.from || a.upper - b.upper || a.lower - b.lower);
}

/** Gaps that end at the ledger's first line inside the window, or else at the tail. */
function lastSightings(sample: WindowSample, least: number): Gap[] {
  const { counters, seen, items, meanWeight, tailStart } = sample;
  const resolution = counters.host.resolution();
  const gaps = new Map<number, Gap>();
  const sight = (id: number, from: number, upper: number, to = tailStart, lower = 0): void => {
    const heavy = upper >= least * meanWeight * Math.max(1, (seen - from) / resolution);
    if (heavy) gaps.set(id, { id, from, upper, to, lower });
    else gaps.delete(id);
  };
  const sightSample = (each: number, position: number): void =>
    sight(counters.idOf(each), position, sample.after(each));

  counters.anchors.forEach(sightSample);
  sample.forEachExpired(sightSample);
  counters.ledger?.around(seen - items.high, seen - items.low, (pin, before, inside) => {
    const id = counters.idOf(pin);
    const after = sample.after(pin);
    const [to, lower] = [inside.position + 1, after + inside.amount];
    const anchor = gaps.get(id);
    if (anchor && anchor.from > before.position) sight(id, anchor.from, anchor.upper, to, lower);
    else sight(id, before.position, after + before.amount, to, lower);
  });
  return [...gaps.values()];
}
