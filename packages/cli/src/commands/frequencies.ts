/** What `moments`, `entropy` and `top` share: an estimator for each key column. */
import {
  ExactFrequencies,
  ExactWeightedFrequencies,
  FrequencyEstimator,
  WeightedFrequencyEstimator,
  type Frequencies,
  type KeyCount,
} from '@scubed/estimators';
import type { ReadOptions } from '@scubed/readers';
import type { Estimate, Query } from '@scubed/sampler';
import { MAX_SIZE } from '@scubed/sampler/internal';
import { Option } from 'commander';
import type { Analysis, Setup } from '../monitor/analysis';
import {
  decimalFlag,
  estimateFlags,
  keyFlag,
  memoryFlag,
  weightFlag,
  type MonitorFlags,
} from '../options/flags';
import { refuse, toNumber, wholeNumber } from '../options/values';
import type { Measure, Ranking } from '../reports/report';
import { measureLines } from '../reports/results';
import { Incidents, WATCHED_KEYS } from './incidents';
import { countedKey, keyText, shortened, type KeyBatch } from './long-keys';

export interface FrequencyFlags extends MonitorFlags {
  key?: string[];
  top?: number;
  method?: 'bracket' | 'hold' | 'ams';
}

export const frequencyFlags = (...own: Option[]): Option[] => [
  keyFlag('by name, number or JSON path; src,dst tracks each, and src+dst their pair'),
  weightFlag(),
  memoryFlag(),
  ...own,
  decimalFlag(),
  ...estimateFlags(),
];

export const methodFlag = (): Option =>
  new Option('--method <name>', "bracket errs least; ams is the paper's estimator")
    .choices(['bracket', 'hold', 'ams'])
    .default('bracket');

function orderList(text: string): number[] {
  const orders = text.split(',').map((order) => toNumber(order.trim()));
  return orders.every((order) => order >= 0 && order < Infinity)
    ? orders
    : refuse('numbers from 0 up, such as 2,3 or 0.5');
}

export const orderFlag = (): Option =>
  new Option('--order <k,...>', 'the moments to give').argParser(orderList).default([2], '2');

export const topFlag = (help: string, least = 0): Option =>
  new Option('-n, --top <n>', help).argParser(wholeNumber(least, MAX_SIZE));

export const readKeys = ({ key }: FrequencyFlags): Pick<ReadOptions, 'keys' | 'words'> => ({
  keys: key ?? 'main',
  words: true,
});

/** An estimator or a twin. Those with weights have a `total`. */
type Counter = Frequencies & { total?(query?: Query): Estimate };

/** One key column's estimator and, under `--exact`, its twin. */
export interface Tracked {
  name: string;
  estimator: Counter;
  exact: Counter | undefined;
  add(keys: KeyBatch['keys'][number], batch: KeyBatch): void;
}

/** `short` gives the form in which a state file's long keys are counted. */
export function track(
  { flags, keyNames, keep }: Setup<FrequencyFlags>,
  short?: (key: string) => string,
): Tracked[] {
  const { window, size, memory, seed } = flags;
  const options = { window, seed, ...(memory ? { memory } : { size }) };
  function rekeyed<Part extends FrequencyEstimator | ExactFrequencies>(part: Part): Part {
    part.rekey((key) => countedKey(key, short));
    return part;
  }
  function byCount(name: string): Tracked {
    const estimator = rekeyed(keep(() => new FrequencyEstimator(options)));
    const exact = flags.exact ? rekeyed(keep(() => new ExactFrequencies({ window }))) : undefined;
    const add: Tracked['add'] = (keys, { times }) => {
      for (const part of [estimator, exact]) part?.addMany(keys, times);
    };
    return { name, estimator, exact, add };
  }
  function byWeight(name: string): Tracked {
    const estimator = keep(() => new WeightedFrequencyEstimator(options));
    const exact = flags.exact ? keep(() => new ExactWeightedFrequencies({ window })) : undefined;
    const add: Tracked['add'] = (keys, { weights = [], times }) => {
      for (const part of [estimator, exact]) part?.addMany(keys, weights, times);
    };
    return { name, estimator, exact, add };
  }
  return keyNames.map(flags.weight === undefined ? byCount : byWeight);
}

export function addKeys(tracked: Tracked[], batch: KeyBatch): void {
  tracked.forEach(({ add }, column) => add(batch.keys[column], batch));
}

type Ranker = Pick<Frequencies, 'top'>;

/** Looks down the true ranking only as far as the listed keys lie. */
function trueCounts(exact: Ranker, listed: KeyCount[]): number[] {
  for (let depth = 2 * listed.length + 1; ; depth *= 16) {
    const counts = new Map(exact.top(depth).map(({ key, count }) => [key, count.value]));
    if (counts.size < depth || listed.every(({ key }) => counts.has(key))) {
      return listed.map(({ key }) => counts.get(key) ?? 0);
    }
  }
}

/** Keys as text, each with its share of the `whole`, and with its true count if there is an exact twin. */
export function heavyKeys(listed: KeyCount[], whole: number, exact?: Ranker): Ranking['keys'] {
  const truths = exact && trueCounts(exact, listed);
  return listed.map(({ key, count: { value, low, high } }, at) => ({
    key: keyText(key),
    value,
    low,
    high,
    share: whole > 0 ? Math.min(1, value / whole) : 0,
    ...(truths && { truth: truths[at] }),
  }));
}

export function heaviest(counter: Counter, most: number, query: Query, exact?: Ranker): Ranking['keys'] {
  if (most === 0) return [];
  const whole = counter.total?.(query) ?? counter.count(query);
  return heavyKeys(counter.top(most, query), whole.value, exact);
}

export interface Metric {
  name: string;
  /** For a plot, where the name is not enough. */
  title?: string;
  unit?: string;
  of(frequencies: Frequencies, query: Pick<FrequencyFlags, 'method' | 'confidence'>): Estimate;
}

/** Reports each metric of each key column, with the `listed` heaviest keys. */
export function trackMetrics(setup: Setup<FrequencyFlags>, metrics: Metric[], listed: number): Analysis {
  const { method, confidence, exact, plot, chart, listen } = setup.flags;
  const tracked = track(setup);
  // Like a plot's history, these are no part of the state.
  const incidents =
    plot || chart || listen ? new Incidents(setup.flags, tracked, (create) => create()) : undefined;
  const wanted = Math.max(listed, incidents ? WATCHED_KEYS : 0);

  function measure(one: Tracked, { name, title, unit, of }: Metric): Measure {
    const { value, low, high } = of(one.estimator, { method, confidence });
    if (high === Infinity && name.startsWith('F')) {
      setup.note(`${name} is past the largest number, 1.8e308; --norm gives its root, which is not`);
    }
    const truth = one.exact && of(one.exact, {}).value;
    return { column: one.name, metric: name, title, unit, value, low, high, truth };
  }
  return {
    add(whole) {
      const batch = shortened(whole);
      addKeys(tracked, batch);
      incidents?.add(batch);
    },
    report(occasion) {
      const measures = tracked.flatMap((one) => metrics.map((metric) => measure(one, metric)));
      const rankings = tracked.map(({ name, estimator }) => ({
        column: name,
        unit: setup.flags.weight,
        keys: heaviest(estimator, wanted, { confidence }),
      }));
      const items = tracked[0].estimator.count().value;
      const lines = measureLines(measures, rankings, { exact, listed });
      return { items, measures, rankings, incidents: incidents?.judge(occasion).incidents, ...lines };
    },
  };
}
