import { quickselect } from 'simple-statistics';
import { uniformFrom } from './chance';

export interface Box {
  min: number[];
  max: number[];
}

/** Squares around points of the data, each of which holds 1% of the points. */
export function boxesAround(points: number[][], count: number): Box[] {
  const uniform = uniformFrom(6);
  return Array.from({ length: count }, () => {
    const [x, y] = points[Math.floor(uniform() * points.length)];
    const distances = points.map((point) => Math.max(Math.abs(point[0] - x), Math.abs(point[1] - y)));
    const rank = Math.floor(points.length / 100);
    quickselect(distances, rank);
    const half = distances[rank] + 1e-9;
    return { min: [x - half, y - half], max: [x + half, y + half] };
  });
}
