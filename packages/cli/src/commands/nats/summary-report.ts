import type { Skipped, SummaryOptions, TopicSummary } from '@scubed/nats';
import type { Estimate } from '@scubed/sampler';
import { heavyCell, type Row } from '../../output/formats';
import { counted } from '../../output/numbers';
import type { Measure, Report } from '../../reports/report';
import { heavyKeys } from '../frequencies';
import { NONE, percentileName } from '../quantiles';

const SKIPPED: Record<keyof Skipped, (count: number) => string> = {
  malformed: (count) => counted(count, 'malformed message'),
  repeated: (count) => `${counted(count, 'record')} that came twice`,
  future: (count) => `${counted(count, 'record')} from ahead of the server's clock`,
  expired: (count) => `${counted(count, 'record')} too late for the window`,
};

const incompleteMeasure = (value: number): Measure => ({
  metric: 'incomplete',
  value,
  low: value,
  high: value,
  plotted: false,
});

/** A line for each metric, with the `listed` heaviest keys beside the first. The topic stands for the column. */
export function toReport(
  column: string,
  summary: TopicSummary<string>,
  { orders = [], quantiles = [], partial }: SummaryOptions,
  listed: number,
): Report {
  const { count, total, distinct, seen, now } = summary;
  const measure = (metric: string, { value, low, high }: Omit<Estimate, 'exact'>): Measure => ({
    column,
    metric,
    value,
    low,
    high,
  });
  const measures = [
    measure('count', count),
    ...(total ? [measure('total', total)] : []),
    ...orders.map((order, at) => measure(`F${order}`, summary.moments[at])),
    measure('entropy', summary.entropy),
    ...(distinct ? [measure('distinct', distinct)] : []),
    ...quantiles.map((level, at) => measure(percentileName(level), summary.quantiles[at] ?? NONE)),
  ];
  const keys = heavyKeys(summary.top, (total ?? count).value);
  // In every row, so that no reader of the results alone takes a part for the whole.
  const faults = summary.partitions.flatMap(({ partition, status }) =>
    status === 'current' ? [] : `${partition} ${status}`,
  );
  const rows = measures.map(({ metric, value, low, high }, at): Row => [
    ...[metric, value, low, high],
    ...(partial ? [faults.join(', ')] : []),
    ...(listed > 0 ? [heavyCell(at === 0 ? keys.slice(0, listed) : [])] : []),
  ]);
  const extra = [...(partial ? ['incomplete'] : []), ...(listed > 0 ? ['top'] : [])];
  return {
    seen,
    time: now,
    items: count.value,
    columns: ['metric', 'value', 'low', 'high', ...extra],
    rows,
    measures: [...measures, incompleteMeasure(faults.length)],
    rankings: [{ column, keys, ...(total && { unit: 'weight' }) }],
  };
}

/** A report with no estimates, so that a dashboard shows a gap and not the last whole answer. */
export function withheld(report: Report, incomplete: number): Report {
  return {
    ...report,
    rows: [],
    text: '',
    items: NaN,
    measures: report.measures?.map((one) =>
      one.metric === 'incomplete' ? incompleteMeasure(incomplete) : { ...one, ...NONE },
    ),
    rankings: report.rankings?.map((one) => ({ ...one, keys: [] })),
  };
}

/** What is amiss, by a name that stays the same while only its numbers change. */
export function notesOf({ partitions, skipped }: TopicSummary<string>): Map<string, string> {
  const notes = new Map<string, string>();
  for (const { partition, status, reason } of partitions) {
    if (reason) notes.set(`${partition} ${status}`, `partition ${partition} is ${status}: ${reason}`);
  }
  for (const kind of Object.keys(SKIPPED) as (keyof Skipped)[]) {
    if (skipped[kind] > 0) notes.set(kind, `skipped ${SKIPPED[kind](skipped[kind])} so far`);
  }
  return notes;
}
