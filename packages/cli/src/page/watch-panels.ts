/** What `watch` adds: its incidents, and its measures over the latest reports. */
import { amountText } from '../reports/incident-text';
import type { WatchData } from './data';
import { axis, el, panel } from './dom';

/** The least width of a panel, in pixels. */
const PANEL_WIDTH = 340;

/** A line with its interval, and a band for each incident. The picture is 1 by 1, and is stretched to fit. */
function trendPanel(
  { title, points }: WatchData['trends'][number],
  { incidents, timed }: WatchData,
): HTMLElement {
  const [first, last] = [points[0], points[points.length - 1]];
  const span = last.at - first.at || 1;
  const most = Math.max(...points.map(({ value }) => value));
  const x = (at: number): number => (at - first.at) / span;
  const line = (field: 'value' | 'low' | 'high'): string[] =>
    points.map((point) => `${x(point.at)},${1 - point[field] / (1.02 * most || 1)}`);
  const picture = el(
    'svg',
    { viewBox: '0 0 1 1', preserveAspectRatio: 'none', role: 'img', 'aria-label': title },
    ...incidents.map(({ from, to }) =>
      el('rect', { x: x(from), width: x(to) - x(from) || 0.005, height: 1 }),
    ),
    el('path.band', { d: `M${[...line('high'), ...line('low').reverse()].join('L')}Z` }),
    el('path.line', { d: `M${line('value').join('L')}` }),
  );
  const note = `now ${amountText(last.value)}`;
  return panel(
    'section.panel',
    title,
    note,
    el('p.margin', {}, amountText(most)),
    picture,
    timed && axis(first.at, span, PANEL_WIDTH),
  );
}

export function watchPanels(watch: WatchData, choose: (conditions: string[]) => void): HTMLElement[] {
  const items = watch.incidents.map(({ heading, lines, where, open, from }) =>
    el(
      open ? 'li.open' : 'li',
      {},
      el('h3', {}, heading),
      ...lines.map((line) => el('p', {}, line)),
      where &&
        el('button.action', { 'data-id': from, click: () => choose(where) }, 'Filter by this signature'),
    ),
  );
  const note = items.length > 0 ? 'newest first' : 'none so far';
  const list = panel('section.panel.full', 'Incidents', note, el('ul.incidents', {}, ...items));
  return [list, ...watch.trends.map((trend) => trendPanel(trend, watch))];
}
