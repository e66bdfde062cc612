import type { DensityOptions } from './densities';
import { DensityEstimator } from './density-estimator';
import { ExactDensity } from './exact-density';

/** How `restore` makes each kind of this folder from its stored options. */
export const DENSITY_MAKERS = {
  density: (options: DensityOptions): DensityEstimator => new DensityEstimator(options),
  'exact-density': (options: DensityOptions): ExactDensity => new ExactDensity(options),
};
