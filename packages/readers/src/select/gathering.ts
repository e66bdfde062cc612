import { MAX_GATHERED } from '../kernel/layout';
import type { Gathering } from '../kernel/plans';
import type { Selection } from './selection';

/** What the kernel is to gather. Nothing if it cannot make every column, as it cannot a joined key or a unit's number. */
export function gatheringOf(selection: Selection, unset = ''): Gathering | undefined {
  const { keyColumns, extraKeys, numbers, extraNumbers, derived, times, timed } = selection;
  const keys = [...keyColumns, ...extraKeys].map((column, at) => {
    const rule = derived.rules.get(column);
    return rule && { ...rule, optional: at >= keyColumns.length };
  });
  const amounts = [...numbers, ...extraNumbers].map((number) =>
    number?.plainMark === undefined ? undefined : { column: number.column, mark: number.plainMark },
  );
  const tests = selection.tests.map((test) => {
    const rule = test.rule?.();
    return rule && derived.rules.get(rule.column)?.prefix === 0 ? rule : undefined;
  });
  if (!isWhole(keys) || !isWhole(amounts) || !isWhole(tests) || keys.length + amounts.length > MAX_GATHERED)
    return undefined;
  return {
    keys,
    amounts,
    times: times?.columns ?? [],
    unset: Buffer.from(unset),
    tests,
    timed,
    clock: times?.clock,
  };
}

const isWhole = <T>(list: (T | undefined)[]): list is T[] => !list.includes(undefined);
