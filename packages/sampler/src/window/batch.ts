import type { Batch } from '../vocabulary';
import { refuse } from './checks';

/** Checked times of a batch: one for each item, or one for all. Only a count window may have none. */
export type Times = ArrayLike<number | undefined> | number | undefined;

export function timeAt(times: Times, at: number): number | undefined {
  return typeof times === 'object' ? times[at] : times;
}

export function isList<T>(batch: Batch<T>): batch is ArrayLike<T> {
  return typeof batch === 'object' && Number.isSafeInteger((batch as ArrayLike<T> | null)?.length);
}

export function checkIterable<T>(name: string, batch: Iterable<T>): Iterable<T> {
  if (typeof batch === 'object' && batch?.[Symbol.iterator]) return batch;
  return refuse(name, 'an array, a typed array or an iterable', batch);
}

/** A batch that can be read twice, so that all of it is checked before any of it is taken. */
export function toList<T>(name: string, batch: Batch<T>): ArrayLike<T> {
  return isList(batch) ? batch : Array.from(checkIterable(name, batch));
}
