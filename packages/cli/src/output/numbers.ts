/** A number for people to read, the same in every locale. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) ? size >= 1e15 : size < 1e-3) return value.toExponential(4);
  if (size >= 1000 || Number.isInteger(value)) return value.toFixed(0).replace(/\B(?=(?:\d{3})+$)/g, ',');
  return size < 0.1 ? value.toPrecision(3) : value.toFixed(size >= 100 ? 1 : 3);
}

export const percentText = (share: number): string =>
  `${(100 * share).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)}%`;

export const counted = (count: number, noun: string): string =>
  `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;

/** ISO 8601 in UTC, to the millisecond. */
export const timeText = (time: number): string => new Date(Math.floor(time)).toISOString();

/** The same for people, as `2025-01-31 23:59:59.000`. */
export const clockText = (time: number): string => timeText(time).replace('T', ' ').slice(0, -1);

/** An estimate with its interval. */
export type Bounded = { value: number; low: number; high: number };

/**
 * `±` and the distance to the further end of an interval, or both ends of a wide one, which is lopsided. It is
 * nothing for an exact value. Counts are `whole`.
 */
export function marginText({ value, low, high }: Bounded, whole = true): string {
  const margin = Math.max(value - low, high - value);
  if (!(margin > 0)) return '';
  if (whole && margin > value / 4) return `${numberText(Math.floor(low))}–${numberText(Math.ceil(high))}`;
  return `±${whole || margin >= 10 ? numberText(Math.ceil(margin)) : Number(margin.toPrecision(2))}`;
}
