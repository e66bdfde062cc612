import type { WindowOptions } from '@scubed/sampler';
import { ExactTriangles } from './exact-triangles';
import { ExactIncidenceTriangles } from './incidence/exact-incidence-triangles';
import { IncidenceTriangleEstimator } from './incidence/incidence-triangle-estimator';
import { TriangleEstimator } from './triangle-estimator';
import type { TriangleOptions } from './triangles';

/** How `restore` makes each kind of this folder from its stored options. */
export const TRIANGLE_MAKERS = {
  triangles: (options: TriangleOptions): TriangleEstimator => new TriangleEstimator(options),
  'exact-triangles': (options: TriangleOptions): ExactTriangles => new ExactTriangles(options),
  'incidence-triangles': (options: WindowOptions): IncidenceTriangleEstimator =>
    new IncidenceTriangleEstimator(options),
  'exact-incidence-triangles': (options: WindowOptions): ExactIncidenceTriangles =>
    new ExactIncidenceTriangles(options),
};
