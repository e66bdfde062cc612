/** What a `ShiftDetector` is told, and what it answers. */
import type { Estimate } from '@scubed/sampler';
import { checkObject, refuse } from '@scubed/sampler/internal';
import { checkKey, type Key, type KeyCount } from '../keys';

/** What one report says of one key column. */
export interface ColumnFigures {
  column: string;
  /** The items in the window. */
  count: Estimate;
  /** Their weight, if `top` goes by weight. */
  total?: Estimate;
  distinct: Estimate;
  entropy: Estimate;
  /** The heaviest keys, heaviest first. Ten are enough. */
  top: readonly KeyCount[];
}

/** One thing that was measured in an incident. `usual` is from the recent peak outside incidents. */
export type Finding = { column: string; value: number; usual: number } & (
  | /** One key's count or weight grew. `usual` is 0 if it was never among the heaviest. */
    { kind: 'surge'; key: Key }
    /** The different keys multiplied, from `usualKeys` to `keys`. `value` and `usual` are entropies in bits. */
  | { kind: 'spread'; keys: number; usualKeys: number }
  /** The whole window grew, and neither a surge nor a spread accounts for it. */
  | { kind: 'volume' }
);

/** An incident, numbered from 1, with each of its findings at its height so far. */
export interface Incident {
  incident: number;
  findings: Finding[];
}

/** The start or the end of an incident. */
export interface ShiftEvent extends Incident {
  event: 'start' | 'end';
  /** Set on an end that came because the change has lasted, and now counts as usual. */
  lasting?: true;
}

function checkEstimate(name: string, estimate: Estimate): void {
  if ([estimate?.value, estimate?.low].every(Number.isFinite)) return;
  refuse(name, 'an estimate such as { value: 9, low: 8, high: 10 }', estimate);
}

export function checkFigures(columns: readonly ColumnFigures[]): void {
  if (!Array.isArray(columns)) refuse('columns', 'an array with the figures of each key column', columns);
  columns.forEach((figures: ColumnFigures, at) => {
    const name = `columns[${at}]`;
    checkObject(name, figures, '{ column, count, distinct, entropy, top }');
    const { column, count, total = count, distinct, entropy, top } = figures;
    if (typeof column !== 'string') refuse(`${name}.column`, 'a name', column);
    for (const [field, estimate] of Object.entries({ count, total, distinct, entropy })) {
      checkEstimate(`${name}.${field}`, estimate);
    }
    if (!Array.isArray(top)) refuse(`${name}.top`, 'what top() gives', top);
    top.forEach((heavy: KeyCount, rank) => {
      checkKey(heavy?.key, `${name}.top[${rank}].key`);
      checkEstimate(`${name}.top[${rank}].count`, heavy.count);
    });
  });
}
