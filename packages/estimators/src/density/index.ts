export type { Bandwidth, Bounds, Densities, DensityOptions, Grid, GridQuery } from './densities';
export { DensityEstimator } from './density-estimator';
export { ExactDensity } from './exact-density';
export type { Point } from './points';
