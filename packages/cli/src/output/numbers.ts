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
