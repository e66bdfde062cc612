/** The panels that a filter changes. */
import { timeLabel } from '../output/axis';
import { marginText, numberText, percentText, type Bounded } from '../output/numbers';
import { keyLabel } from '../output/safe-text';
import { binned, binsOf, widthText } from '../output/time-bins';
import { keyCondition } from './conditions';
import { LEVELS, LISTED_KEYS, type AmountColumn, type KeyColumn } from './data';
import { axis, el, group, panel } from './dom';
import type { Selection } from './selection';

const MOST_BARS = 96;
/** A panel whose keys have more characters than this on average is twice as wide. */
const LONG_KEYS = 40;
/** Two panels of so many keys fit the height of a full one. */
const SHORT_PANEL = 4;

/** For the style sheet, which draws a bar up to its value, and faintly up to the top of its interval. */
const lengths = ({ value, high }: Bounded, most: number): Record<string, number> => ({
  '--value': value / most,
  '--high': high / most,
});

/** Under a filter, all rows stand in grey behind the matching ones, unless that would leave those too flat. */
export function timePanel(selection: Selection): HTMLElement | undefined {
  const { times, timeline, weight = 'rows' } = selection.data;
  if (times.every((time) => time === null)) return undefined;
  const { start, width, counts } = binned(binsOf(selection.data), MOST_BARS);
  const hits = counts.map(() => 0);
  for (const row of selection.rows) hits[Math.max(0, Math.floor(((times[row] ?? start) - start) / width))]++;
  const amounts = counts.map((value, at) =>
    selection.isAll && timeline ? { value, low: value, high: value } : selection.amount(hits[at]),
  );
  const [tallest, overall] = [amounts.map(({ value }) => value), counts].map((values) => Math.max(...values));
  const isBehind = !selection.isAll && tallest >= overall / 5;
  const most = (isBehind ? overall : tallest) || 1;
  const span = width * counts.length;
  const bars = amounts.map((amount, at) => {
    const title = `${timeLabel(start + at * width, span)}: ${selection.describe(amount, hits[at])}`;
    return el('div.bar', { title, ...lengths(amount, most), '--all': isBehind ? counts[at] / most : 0 });
  });
  const note = `up to ${numberText(Math.round(tallest))} ${weight} per ${widthText(width)}, UTC`;
  const chart = el('div.bars', { role: 'img', 'aria-label': note }, ...bars);
  return panel('section.panel.full', 'Over time', note, chart, axis(start, span, innerWidth));
}

export function keyPanel(
  { name, values, cells, distinct, top }: KeyColumn,
  selection: Selection,
): HTMLElement {
  const { rows, estimated, whole } = selection;
  const tally = values.map((key) => ({ key, hits: 0 }));
  for (const row of rows) tally[cells[row]].hits++;
  const found = tally.filter(({ hits }) => hits > 0).sort((a, b) => b.hits - a.hits);
  const listed =
    (estimated && top?.map((heavy) => ({ ...heavy, hits: undefined }))) ||
    found
      .slice(0, LISTED_KEYS)
      .map((one) => ({ ...one, share: one.hits / rows.length, ...selection.amount(one.hits, found.length) }));
  const most = Math.max(...listed.map(({ high }) => high)) || 1;
  const buttons = listed.map((heavy) => {
    const condition = keyCondition(name, heavy.key);
    return el(
      'button.key',
      {
        'data-id': condition,
        'aria-pressed': selection.conditions.includes(condition),
        title: `${keyLabel(heavy.key)}\n${selection.describe(heavy, heavy.hits)}`,
        click: () => selection.toggle(condition),
        ...lengths(heavy, most),
      },
      el('span.name', {}, keyLabel(heavy.key)),
      el('span.count', {}, numberText(Math.round(heavy.value))),
      el('span.margin', {}, marginText(heavy)),
      el('span.share', {}, percentText(heavy.share)),
    );
  });
  const count =
    estimated && distinct
      ? `${numberText(Math.round(distinct.value))} ${marginText(distinct)}`.trim()
      : `${whole ? '' : 'at least '}${numberText(found.length)}`;
  // A panel keeps its size under a filter, so that nothing moves away from the pointer.
  const lines = Math.min(LISTED_KEYS, top?.length ?? values.length);
  const isWide = values.join('').length > LONG_KEYS * values.length;
  const selector = `section.panel${isWide ? '.wide' : ''}${lines > SHORT_PANEL ? '.tall' : ''}`;
  return panel(selector, name, `${count} distinct`, group('div.keys', { '--lines': lines }, buttons));
}

function boundsText({ low, high }: Bounded): string {
  if (low === high) return '';
  if (high === Infinity) return low === -Infinity ? 'too few rows' : `${numberText(low)} or more`;
  return low === -Infinity ? `${numberText(high)} or less` : `${numberText(low)} to ${numberText(high)}`;
}

export function amountPanel(
  { name, cells, unit, percentiles }: AmountColumn,
  selection: Selection,
): HTMLElement {
  const { rows, estimated, data } = selection;
  const sorted = Float64Array.from(rows.flatMap((row) => cells[row] ?? [])).sort();
  const figures = LEVELS.map((level, at) => {
    const figure = estimated ? percentiles.at(at) : sorted.length > 0 && selection.quantile(sorted, level);
    return el(
      'div',
      {},
      el('dt', {}, `p${100 * level}`),
      el('dd', {}, figure ? numberText(figure.value) : 'none'),
      el('dd.margin', {}, figure && boundsText(figure)),
    );
  });
  const notes = [unit, !estimated && data.weight && `rows count by ${data.weight}`];
  return panel('section.panel', name, notes.filter(Boolean).join(', '), el('dl', {}, ...figures));
}
