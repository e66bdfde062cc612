export {
  ExactGroupedQuantiles,
  GroupedQuantileEstimator,
  type GroupedQuantileOptions,
} from './grouped-quantile-estimator';
export { ExactQuantiles, QuantileEstimator } from './quantile-estimator';
export type { GroupedQuantiles, QuantileOptions, Quantiles } from './quantiles';
