import { Option, type Command } from 'commander';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { decimalFlag, estimateFlags, keyFlag, stored, weightFlag } from '../options/flags';
import { columnList, isAll, windowSpan } from '../options/values';
import { heavyCell, type Row } from '../output/formats';
import { counted } from '../output/numbers';
import { LISTED_KEYS } from '../page/data';
import { isBlank, leftOutText, overviewText } from '../reports/overview-text';
import type { Results, SampledRows } from '../reports/report';
import { topFlag, type FrequencyFlags } from './frequencies';
import { amountColumn, keyColumn, type Column } from './overview-columns';
import { RowSample } from './row-sample';
import { Timeline } from './timeline';

type Flags = FrequencyFlags & { top: number; value?: string[] };
type Figures = ReturnType<Column['read']> & { name: string };

/** With so many sampled rows, a filter that matches 1% of the input is still counted to within a fifth. */
const SIZE = 10_000;

/** Columns that the user named are shown even if they are empty. */
const isEmpty = ({ keys, measures }: Omit<Figures, 'name'>, flags: Flags): boolean =>
  keys
    ? !flags.key && keys.every(({ key }) => isBlank(key))
    : !flags.value && Number.isNaN(measures[0].value);

const linesOf = ({ name, measures, keys }: Figures, { exact, top }: Flags): Row[] =>
  measures.map(({ metric, value, low, high, truth }) => [
    ...[name, metric, value, low, high],
    ...(exact ? [truth] : []),
    keys && heavyCell(keys.slice(0, top)),
  ]);

function start(setup: Setup<Flags>): Analysis {
  const { flags, extra, keep, note } = setup;
  const { window, size, top, exact, weight } = flags;
  const sample = keep(() => new RowSample(setup, size));
  const timeline = keep(() => new Timeline('duration' in window ? window.duration : Infinity));
  const keys = extra.keys.map((name) => keyColumn(setup, name));
  const amounts = extra.numbers.map((name) => amountColumn(setup, name));
  let reports = 0;

  function results(isLast = false): Results & { sample(): SampledRows } {
    const items = sample.count().value;
    const read = (column: Column): Figures => ({
      name: column.name,
      ...column.read(Math.max(top, LISTED_KEYS), sample.total().value, isLast),
    });
    const all = [...keys, ...amounts].map(read);
    const empty = all.filter((figures) => items > 0 && isEmpty(figures, flags));
    const shown = all.filter((figures) => !empty.includes(figures));
    const leftOut = [...extra.leftOut, ...empty.map(({ name }) => ({ name, why: 'empty' }))];
    if (flags.format !== 'table' && leftOut.length > 0) note(leftOutText(leftOut));
    // Bins cannot tell where a count window begins, so there the sample has to do.
    const bins = 'duration' in window || isAll(window) ? timeline.bins : undefined;
    return {
      items,
      since: isAll(window) ? timeline.first : undefined,
      columns: ['column', 'metric', 'value', 'low', 'high', ...(exact ? ['truth'] : []), 'top'],
      rows: shown.flatMap((figures) => linesOf(figures, flags)),
      measures: shown.flatMap(({ measures }) => measures.map((measure) => ({ ...measure, plotted: false }))),
      rankings: shown.flatMap(({ name, keys }) => (keys ? { column: name, unit: weight, keys } : [])),
      sample: () => ({ ...sample.table(), columns: { ...extra, leftOut }, timeline: bins }),
    };
  }
  return {
    add(batch) {
      sample.add(batch);
      timeline.add(batch);
      for (const columns of [keys, amounts]) columns.forEach((column, at) => column.add(batch, at));
    },
    peek: () => results(),
    finish() {
      for (const column of amounts) {
        if (column.lacking() > 0 && !isEmpty(column.read(0, 0), flags))
          note(`${column.name} has no number in ${counted(column.lacking(), 'row')}`);
      }
    },
    report({ time, cause }) {
      const found = results(cause === 'end' && flags.state === undefined);
      if (flags.format !== 'table') return found;
      const text = overviewText({ ...found, time }, found.sample(), top);
      return { ...found, text: reports++ > 0 ? `\n${text}` : text };
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Shows what is in a log, a table or a capture: its rows over time, the top keys and distinct count of each ' +
      'useful column, and the percentiles of each amount. It needs no flag. The window is all, or 15m under --follow.',
    examples: [
      'scubed overview access.log',
      'scubed overview capture.pcap --plot page.html   # a page to click through',
      'scubed overview access.log --follow --listen 9464',
      "scubed overview requests.jsonl --key route,user --value duration --where 'status>=500'",
    ],
    size: SIZE,
    flags: [
      keyFlag('the columns of keys (default: the useful ones)'),
      stored(
        new Option('--value <columns>', 'the columns of amounts (default: the useful ones)').argParser<
          string[]
        >(columnList),
      ),
      topFlag('how many keys of each column to list', 1).default(5),
      weightFlag(),
      decimalFlag(),
      ...estimateFlags(),
    ],
    explorer: 'served and plotted',
    prepare(flags) {
      flags.window ??= windowSpan(flags.follow ? '15m' : 'all');
      flags.chart = false;
    },
    read: ({ key, value }) => ({ words: true, extra: { keys: key ?? 'useful', numbers: value ?? 'useful' } }),
    start,
  });
}
