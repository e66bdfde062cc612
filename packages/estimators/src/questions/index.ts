export type { SampleSource } from './draws';
export { estimateCount, estimateShare } from './shares';
export { groupedSampleSize, sortedSampleSize, type SpotCheckPromise } from './spot-check-sizes';
export { spotCheckGrouped, spotCheckSorted, type SortedQuery, type SpotCheck } from './spot-checks';
export { estimateMean, estimateQuantile, type ValueQuery } from './values';
