/** The script of the page. Its whole state is the latest data, and the conditions in its address. */
import { numberText, percentText } from '../output/numbers';
import { whereFlags } from '../reports/incident-text';
import type { PageData } from './data';
import { el, refill, setText, type Child } from './dom';
import { amountPanel, keyPanel, timePanel } from './panels';
import { Selection } from './selection';
import { watchPanels } from './watch-panels';

const POLL_MS = 2000;

const embedded = document.getElementById('data') as HTMLElement;
let data = JSON.parse(embedded.textContent) as PageData;

const [status, told, footer] = [el('p', {}), el('p', { role: 'status' }), el('footer', {})];
const [chips, watched, panels] = [el('div', {}), el('div.grid', {}), el('div.grid', {})];
const filters = el('nav', { 'aria-label': 'Filters', tabindex: -1 }, told, chips);

const conditions = (): string[] => new URLSearchParams(location.hash.slice(1)).getAll('where');

function choose(chosen: string[]): void {
  history.pushState(null, '', `#${new URLSearchParams(chosen.map((condition) => ['where', condition]))}`);
  showFilters();
}

function summary(selection: Selection): string {
  const [hits, sampled] = [selection.rows.length, data.times.length];
  if (selection.isAll) return 'Click a key to filter every panel.';
  const basis = selection.whole ? 'Exact' : `From ${numberText(hits)} of ${numberText(sampled)} sampled rows`;
  return `Matching: ${selection.describe(selection.amount(hits))}, ${percentText(hits / sampled || 0)} of all. ${basis}.`;
}

function render(): Selection {
  const selection = new Selection(data, conditions(), choose);
  const { keys, amounts, times, watch, confidence, leftOut } = data;
  const basis = selection.whole
    ? 'This page holds every row of the columns shown.'
    : `This page holds ${numberText(times.length)} rows drawn at random. Intervals are at ${percentText(confidence)}.`;
  setText(status, data.status);
  setText(told, summary(selection));
  setText(footer, `${basis} ${leftOut}`);
  refill(watched, watch ? watchPanels(watch, choose) : [], filters);
  const columns = [
    ...keys.map((column) => keyPanel(column, selection)),
    ...amounts.map((column) => amountPanel(column, selection)),
  ];
  refill(panels, [timePanel(selection), ...columns], filters);
  return selection;
}

/** Renders with a button that removes each condition, and the flags that would read just those rows. */
function showFilters(): void {
  const selection = render();
  const flags = el(
    'code.flags',
    {},
    whereFlags({ where: [...data.where, ...selection.conditions] }).join(' '),
  );
  // A page that is served from another host has no clipboard, and can only select the text.
  const copy = (): void => {
    getSelection()?.selectAllChildren(flags);
    navigator.clipboard?.writeText(flags.textContent).catch(() => undefined);
  };
  const removers = selection.conditions.map((condition): Child => {
    const click = (): void => selection.toggle(condition);
    return el('button.chip', { 'aria-label': `Remove ${condition}`, click }, el('code', {}, condition), '×');
  });
  refill(
    chips,
    selection.isAll ? [] : [...removers, flags, el('button.action', { click: copy }, 'Copy')],
    filters,
  );
}

async function poll(version = ''): Promise<void> {
  try {
    const response = await fetch('data.json', { headers: { 'If-None-Match': version } });
    const next = response.status === 304 ? undefined : ((await response.json()) as PageData);
    // To replace a button while it is pressed would lose the click.
    if (next && !document.querySelector('button:active')) {
      [data, version] = [next, response.headers.get('ETag') ?? ''];
      render();
    }
    setText(status, data.status);
  } catch {
    setText(status, `${data.status} The command no longer answers.`);
  }
  setTimeout(() => void poll(version), POLL_MS);
}

document.body.append(
  el('main', {}, el('header', {}, el('h1', {}, data.title), status), watched, filters, panels, footer),
);
addEventListener('popstate', showFilters);
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape' && conditions().length > 0) choose(conditions().slice(0, -1));
});
showFilters();
if (embedded.hasAttribute('data-live')) setTimeout(() => void poll(), POLL_MS);
