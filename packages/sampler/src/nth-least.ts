import { quickselect } from 'simple-statistics';

/** The value at this index if `values` were sorted. Lesser ones are moved before it, and greater ones after. O(n). */
export function nthLeast(values: number[] | Float64Array, index: number): number {
  quickselect(values as number[], index);
  return values[index];
}
