import type { Accuracy } from '../jobs/accuracy';
import type { Cost } from '../jobs/cost';
import type { Cell } from './section';

export const COST_HEAD = ['ns an item', 'query, µs', 'query, in adds', 'slowest add, µs', 'heap, MB'];

export function costCells({ addNanos, queryMicros, slowestAddMicros, heapBytes }: Cost): Cell[] {
  return [
    addNanos,
    queryMicros,
    queryMicros && (1000 * queryMicros) / addNanos,
    slowestAddMicros,
    heapBytes / 1e6,
  ];
}

export const ERROR_HEAD = ['bias, %', 'RMS error, %', 'covers, %'];

export function errorCells(accuracy: Accuracy | undefined): Cell[] {
  return [accuracy?.bias, accuracy?.rms, accuracy?.coverage];
}
