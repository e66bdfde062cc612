export type { Distinct, Spread } from './distinct';
export { DistinctEstimator, SpreadEstimator } from './estimators';
export { ExactDistinct } from './exact-distinct';
export { ExactSpread } from './exact-spread';
