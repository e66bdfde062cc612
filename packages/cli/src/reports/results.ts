import type { Estimate, Query } from '@scubed/sampler';
import { heavyCell, type Cell } from '../output/formats';
import type { Measure, Ranking, Results } from './report';

type Lines = Pick<Results, 'columns' | 'rows' | 'ranked'>;

/** A line for each subject, with the columns whose cells are given. */
function lines<T>(subjects: T[], cells: Record<string, false | ((subject: T) => Cell)>): Lines {
  const shown = Object.entries(cells).flatMap(([name, cell]) => (cell ? [{ name, cell }] : []));
  return {
    columns: shown.map(({ name }) => name),
    rows: subjects.map((subject) => shown.map(({ cell }) => cell(subject))),
  };
}

const bounds = (exact: boolean): Record<string, false | ((of: Omit<Measure, 'metric'>) => Cell)> => ({
  value: ({ value }) => value,
  low: ({ low }) => low,
  high: ({ high }) => high,
  truth: exact && (({ truth }) => truth),
});

/** A line for each measure, with the `listed` heaviest keys of its column. */
export function measureLines(
  measures: Measure[],
  rankings: Ranking[],
  { exact = false, listed = 0 }: { exact?: boolean; listed?: number },
): Lines {
  return lines(measures, {
    column: measures.some(({ column }) => column !== measures[0].column) && (({ column }) => column),
    metric: ({ metric }) => metric,
    ...bounds(exact),
    top:
      listed > 0 &&
      (({ column }) => heavyCell(rankings.find((one) => one.column === column)?.keys.slice(0, listed) ?? [])),
  });
}

/** A line for each measure of each group. */
export function groupLines(
  measures: Measure[],
  columns: string[],
  { exact = false }: { exact?: boolean },
): Lines {
  return lines(measures, {
    column: columns.length > 1 && (({ column }) => column),
    metric: ({ metric }) => metric,
    ...bounds(exact),
    count: ({ group }) => group?.count,
    key: ({ group }) => group?.key,
  });
}

/** A line for each key. Its value is a count, unless there is a `weight` column. */
export function rankingLines(
  rankings: Ranking[],
  { exact = false, weight }: { exact?: boolean; weight?: string },
): Lines {
  const ranked = rankings.flatMap(({ column, keys }) =>
    keys.map((heavy, at) => ({ ...heavy, column, rank: at + 1 })),
  );
  return {
    ranked: weight === undefined ? 'counts' : 'weights',
    ...lines(ranked, {
      column: rankings.length > 1 && (({ column }) => column),
      rank: ({ rank }) => rank,
      ...bounds(exact),
      share: ({ share }) => share,
      key: ({ key }) => key,
    }),
  };
}

/** One line of each report. */
export interface Reported {
  name: string;
  estimate(query: Query): Pick<Estimate, 'value' | 'low' | 'high'>;
  /** From the exact twin, if there is one. */
  truth(): number | undefined;
}

/** The results of a command that gives a fixed list of estimates. */
export function estimateResults(
  { confidence, exact }: { confidence?: number; exact?: boolean },
  estimator: { count(): Estimate },
  metrics: Reported[],
): Results {
  const measures = metrics.map(({ name, estimate, truth }): Measure => {
    const { value, low, high } = estimate({ confidence });
    return { metric: name, value, low, high, truth: truth() };
  });
  return { items: estimator.count().value, measures, ...measureLines(measures, [], { exact }) };
}
