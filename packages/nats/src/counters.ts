import {
  DistinctEstimator,
  FrequencyEstimator,
  QuantileEstimator,
  restore,
  WeightedFrequencyEstimator,
} from '@scubed/estimators';
import { createSampler, type Sampler } from '@scubed/sampler';
import type { StateReader, State, Windowed } from '@scubed/sampler/internal';
import type { RecordBatch } from './message';
import { carries, type Settings } from './settings';

/** The estimators of one partition: one of frequencies, and one for each further thing that the topic carries. */
export class Counters {
  readonly frequencies: FrequencyEstimator | WeightedFrequencyEstimator;
  readonly distinct: DistinctEstimator | undefined;
  readonly values: Sampler<number> | undefined;
  /** The same values in bins. A partition that an earlier release has checkpointed has only the sample. */
  readonly quantiles: QuantileEstimator | undefined;

  /** With `stored`, it throws unless those are of these settings. */
  constructor(settings: Settings, partition: number, stored?: StateReader) {
    const { window, size, memory } = settings;
    const open = <T extends Windowed & { size?: number; seed?: number; memory?: number }>(
      field: string,
      blank: T,
    ): T => {
      if (!stored) return blank;
      const found = restore(stored.value(field) as Uint8Array) as unknown as T;
      const sameWindow = 'duration' in found.window && found.window.duration === window.duration;
      const alike = (['kind', 'size', 'seed', 'memory'] as const).every(
        (name) => found[name] === blank[name],
      );
      stored.expect(sameWindow && alike, field);
      return found;
    };
    const options = { window, size, seed: settings.seed };
    const Frequencies = carries(settings, 'weights') ? WeightedFrequencyEstimator : FrequencyEstimator;
    this.frequencies = open(
      'estimator',
      new Frequencies(memory ? { ...options, size: undefined, memory } : options),
    );
    if (carries(settings, 'distinct')) this.distinct = open('distinct', new DistinctEstimator(options));
    // Under one seed, partitions that fill in step would sample the same positions.
    const seed = (settings.seed % 2 ** 52) + partition;
    if (!carries(settings, 'values')) return;
    this.values = open('values', createSampler<number>({ ...options, seed }));
    if (stored && stored.value('quantiles') === undefined) return;
    this.quantiles = open('quantiles', new QuantileEstimator({ window, exactUpTo: size }));
  }

  add({ keys, times, weights, values }: RecordBatch, at: number): void {
    if (weights) (this.frequencies as WeightedFrequencyEstimator).add(keys[at], weights[at], times[at]);
    else (this.frequencies as FrequencyEstimator).add(keys[at], times[at]);
    this.distinct?.add(keys[at], times[at]);
    if (values) this.values?.add(values[at], times[at]);
    if (values) this.quantiles?.add(values[at], times[at]);
  }

  advance(time: number): void {
    for (const window of [this.frequencies, this.distinct, this.values, this.quantiles])
      window?.advance(time);
  }

  save(): State {
    const { frequencies, distinct, values, quantiles } = this;
    return {
      estimator: frequencies.snapshot(),
      ...(distinct && { distinct: distinct.snapshot() }),
      ...(values && { values: values.snapshot() }),
      ...(quantiles && { quantiles: quantiles.snapshot() }),
    };
  }
}
