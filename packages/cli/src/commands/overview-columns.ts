/** What `overview` keeps for each column. Under `--exact` it keeps an exact twin of each, too. */
import { DistinctEstimator, ExactDistinct, ExactQuantiles, QuantileEstimator } from '@scubed/estimators';
import type { KeyColumn } from '@scubed/readers/internal';
import type { Setup } from '../monitor/analysis';
import { isAll } from '../options/values';
import { LEVELS } from '../page/data';
import type { Measure, Ranking } from '../reports/report';
import { heavyKeys, track, type FrequencyFlags } from './frequencies';
import { KeyTotals, type Answers } from './key-totals';
import { shortenKeys, type KeyBatch } from './long-keys';
import { percentiles } from './quantiles';

/** Ten times as fine as the default, since a column may lie in a narrow range, as a city's latitudes do. */
const ACCURACY = 0.001;

export interface Column {
  name: string;
  /** Takes the batch's column `at` of its keys, or of its numbers. */
  add(batch: KeyBatch, at: number): void;
  /** Keys come with their shares of the window's `total`. No row may follow a reading that `isLast`. */
  read(top: number, total: number, isLast?: boolean): { measures: Measure[]; keys?: Ranking['keys'] };
}

/** It reads as the answers for the estimate, and then those for the truth. */
type Counter = Pick<Column, 'add'> & { read(isLast: boolean): Answers[] };

/** All of an overview's keys are `extra` ones, which come packed. */
const keysOf = ({ keys }: KeyBatch, at: number): KeyColumn => keys[at] as unknown as KeyColumn;

function wholeInput({ flags, keep }: Setup<FrequencyFlags>): Counter {
  const { window, size, seed, exact } = flags;
  const parts = (exact ? [size, Infinity] : [size]).map((room) =>
    keep(() => new KeyTotals({ window, size, seed }, room)),
  );
  return {
    add: (batch, at) => parts.forEach((part) => part.add(keysOf(batch, at), batch.weights)),
    read: (isLast) => parts.map((part) => part.read(isLast)),
  };
}

function sliding(setup: Setup<FrequencyFlags>, name: string): Counter {
  const { window, size, seed } = setup.flags;
  const [{ estimator, exact, add }] = track({ ...setup, keyNames: [name] });
  const distinct = setup.keep(() => new DistinctEstimator({ window, size, seed }));
  const twin = exact && setup.keep(() => new ExactDistinct({ window }));
  return {
    add(batch, at) {
      const keys = shortenKeys(keysOf(batch, at).all());
      add(keys, batch);
      for (const part of [distinct, twin]) part?.addMany(keys, batch.times);
    },
    read: () =>
      exact && twin
        ? [
            [estimator, distinct],
            [exact, twin],
          ]
        : [[estimator, distinct]],
  };
}

export function keyColumn(setup: Setup<FrequencyFlags>, name: string): Column {
  const { window, confidence } = setup.flags;
  const counter = isAll(window) ? wholeInput(setup) : sliding(setup, name);
  return {
    name,
    add: counter.add,
    read(top, total, isLast = false) {
      const [[counts, distinct], [trueCounts, trueDistinct] = []] = counter.read(isLast);
      const truth = trueDistinct?.distinct().value;
      return {
        measures: [{ column: name, metric: 'distinct', ...distinct.distinct({ confidence }), truth }],
        keys: heavyKeys(counts.top(top, { confidence }), total, trueCounts),
      };
    },
  };
}

/** A row without a value takes its place in a count window too, so there a row's position serves as its time. */
export function amountColumn(
  { flags, keep }: Setup<FrequencyFlags>,
  name: string,
): Column & { lacking(): number } {
  let lacking = 0;
  const items = 'items' in flags.window && !isAll(flags.window) ? flags.window.items : undefined;
  const window = items ? { duration: items } : flags.window;
  const estimator = keep(() => new QuantileEstimator({ window, accuracy: ACCURACY, exactUpTo: flags.size }));
  const exact = flags.exact ? keep(() => new ExactQuantiles({ window })) : undefined;
  return {
    name,
    add({ numbers, times, length }, at) {
      const before = estimator.now ?? 0;
      numbers[at].forEach((value, row) => {
        if (!Number.isFinite(value)) return void lacking++;
        const time = items ? before + row + 1 : times?.[row];
        estimator.add(value, time);
        exact?.add(value, time);
      });
      if (items) for (const part of [estimator, exact]) part?.advance(before + length);
    },
    lacking: () => lacking,
    read: () => ({ measures: percentiles(name, LEVELS, estimator.distributionIn(estimator.view()), exact) }),
  };
}
