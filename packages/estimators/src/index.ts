export { ExactFrequencies } from './frequency/exact-frequencies';
export type { Frequencies, FrequencyQuery, KeyCount } from './frequency/frequencies';
export { FrequencyEstimator } from './frequency/frequency-estimator';
export { entropySampleSize, momentSampleSize, type Accuracy } from './frequency/sample-sizes';
export type { Key } from './keys';
export { restore, type Restored, type RestoreOptions } from './restore';
