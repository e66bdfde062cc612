export { triangleSampleSize } from './buriol/sample-size';
export { ExactTriangles } from './exact-triangles';
export type { AdjacencyList, IncidenceTriangles } from './incidence/adjacency-lists';
export { ExactIncidenceTriangles } from './incidence/exact-incidence-triangles';
export { IncidenceTriangleEstimator } from './incidence/incidence-triangle-estimator';
export type { WindowGraph } from './named-graph';
export { TriangleEstimator } from './triangle-estimator';
export type { TriangleMethod, TriangleOptions, TriangleQuery, Triangles } from './triangles';
export type { Edge, Vertex } from './vertices';
