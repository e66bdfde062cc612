import type { Estimate, Query } from '@scubed/sampler';
import type { MonitorFlags } from '../options/flags';
import { History } from '../plot/history';
import type { Analysis, Part } from './analysis';

/** One line of each report. */
export interface Reported {
  name: string;
  estimate(query: Query): Pick<Estimate, 'value' | 'low' | 'high'>;
  /** From the exact twin, if there is one. */
  truth(): number | undefined;
}

/** The columns, reports and history of a command that gives a fixed list of estimates. */
export function reportEstimates(
  { confidence, exact }: MonitorFlags,
  estimator: Part,
  metrics: Reported[],
): Pick<Analysis, 'columns' | 'report' | 'history'> {
  const history = new History();
  const series = metrics.map(({ name }) => history.add(name));
  return {
    columns: ['metric', 'value', 'low', 'high', ...(exact ? ['truth'] : [])],
    history,
    report: (moment) =>
      metrics.map((metric, at) => {
        const { value, low, high } = metric.estimate({ confidence });
        const truth = metric.truth();
        series[at].record({ ...moment, value, low, high, truth, items: estimator.count().value });
        return [metric.name, value, low, high, ...(exact ? [truth] : [])];
      }),
  };
}
