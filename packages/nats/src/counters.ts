import {
  DistinctEstimator,
  FrequencyEstimator,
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

  /** With `stored`, it throws unless those are of these settings. */
  constructor(settings: Settings, partition: number, stored?: StateReader) {
    const { window, size } = settings;
    const open = <T extends Windowed & { size: number; seed: number }>(field: string, blank: T): T => {
      if (!stored) return blank;
      const found = restore(stored.value(field) as Uint8Array) as unknown as T;
      const sameWindow = 'duration' in found.window && found.window.duration === window.duration;
      const alike = found.kind === blank.kind && found.size === size && found.seed === blank.seed;
      stored.expect(sameWindow && alike, field);
      return found;
    };
    const options = { window, size, seed: settings.seed };
    const Frequencies = carries(settings, 'weights') ? WeightedFrequencyEstimator : FrequencyEstimator;
    this.frequencies = open('estimator', new Frequencies(options));
    if (carries(settings, 'distinct')) this.distinct = open('distinct', new DistinctEstimator(options));
    // Under one seed, partitions that fill in step would sample the same positions.
    const seed = (settings.seed % 2 ** 52) + partition;
    if (carries(settings, 'values'))
      this.values = open('values', createSampler<number>({ ...options, seed }));
  }

  add({ keys, times, weights, values }: RecordBatch, at: number): void {
    if (weights) (this.frequencies as WeightedFrequencyEstimator).add(keys[at], weights[at], times[at]);
    else (this.frequencies as FrequencyEstimator).add(keys[at], times[at]);
    this.distinct?.add(keys[at], times[at]);
    if (values) this.values?.add(values[at], times[at]);
  }

  advance(time: number): void {
    for (const window of [this.frequencies, this.distinct, this.values]) window?.advance(time);
  }

  save(): State {
    const { frequencies, distinct, values } = this;
    return {
      estimator: frequencies.snapshot(),
      ...(distinct && { distinct: distinct.snapshot() }),
      ...(values && { values: values.snapshot() }),
    };
  }
}
