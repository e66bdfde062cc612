import type { Grid } from '@scubed/estimators';
import { formatter } from './formats';

/** The centre of a cell, given its place in `values`. */
export function cellCentre({ min, max, bins }: Grid, cell: number): number[] {
  return bins.map((count, axis) => {
    const place = cell % count;
    cell = Math.floor(cell / count);
    return min[axis] + ((max[axis] - min[axis]) * (place + 0.5)) / count;
  });
}

export function gridCsv(axes: string[], grid: Grid, truth?: Grid): string {
  const rows = Array.from(grid.values, (value, cell) => [
    ...cellCentre(grid, cell),
    value,
    ...(truth ? [truth.values[cell]] : []),
  ]);
  return formatter('csv', [...axes, 'density', ...(truth ? ['truth'] : [])])(rows);
}
