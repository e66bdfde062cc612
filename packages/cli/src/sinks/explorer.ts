/** The page that can be filtered: its data, and the one file that holds them with its script. */
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { exactly } from '@scubed/sampler/internal';
import { counted } from '../output/numbers';
import { markup } from '../output/safe-text';
import { LISTED_KEYS, type KeyColumn, type PageData, type WatchData } from '../page/data';
import type { History } from '../reports/history';
import { incidentHeading, incidentPoints } from '../reports/incident-text';
import { extentText, isBlank, leftOutText, unitOf } from '../reports/overview-text';
import type { Measure, Moment, Report, Run } from '../reports/report';

const LISTED_INCIDENTS = 20;

function keyColumn(name: string, keys: string[], { measures, rankings }: Report): KeyColumn {
  const values = [...new Set(keys)];
  const places = new Map(values.map((key, at) => [key, at]));
  return {
    name,
    values,
    cells: keys.map((key) => places.get(key) ?? 0),
    distinct: measures?.find(({ column, metric }) => column === name && metric === 'distinct'),
    top: rankings?.find(({ column }) => column === name)?.keys.slice(0, LISTED_KEYS),
  };
}

function watchData({ series, incidents, last }: History): WatchData {
  const timed = last?.time !== undefined;
  const at = ({ time, seen }: Moment): number => time ?? seen;
  const trends = series.map(({ title, unit, points }) => ({
    title: unit ? `${title}, in ${unit}` : title,
    points: points.map(({ value, low, high, ...point }) => ({ at: at(point), value, low, high })),
  }));
  const rows = series[0].points.map(({ items, ...point }) => ({
    at: at(point),
    value: items,
    low: items,
    high: items,
  }));
  const listed = incidents.slice(-LISTED_INCIDENTS).reverse();
  return {
    timed,
    trends: [{ title: 'Rows in the window', points: rows }, ...trends],
    incidents: listed.map((one) => ({
      heading: incidentHeading(one),
      lines: incidentPoints(one, last?.rankings?.[0]?.unit),
      where: one.signature?.where,
      open: !one.ended,
      from: at(one.first),
      to: at(one.last),
    })),
  };
}

function statusText(report: Report, run: Run): string {
  const { broken, late } = run.faults();
  const filter = run.explorer?.where?.map((condition) => `where ${condition}`) ?? [];
  const faults = [broken > 0 && counted(broken, 'broken row'), late > 0 && counted(late, 'late row')];
  return `${[extentText(report), ...filter, ...faults].filter(Boolean).join('; ')}.`;
}

/** What the page shows of a report. It holds no column that the page does not show. */
export function pageData(report: Report | undefined, history: History, run: Run): PageData {
  const { where = [], confidence = 0.95 } = run.explorer ?? {};
  const empty = { title: run.title, where, confidence, keys: [], amounts: [], times: [], leftOut: '' };
  if (!report?.sample) return { ...empty, status: 'Waiting for the first report.', total: exactly(0) };
  const { columns, keys, numbers, ...sample } = report.sample();
  const measuresOf = (name: string): Measure[] =>
    report.measures?.filter(({ column, metric }) => column === name && metric !== 'distinct') ?? [];
  return {
    ...empty,
    ...sample,
    status: statusText(report, run),
    keys: [...keys]
      .map(([name, cells]) => keyColumn(name, cells, report))
      .filter(({ top, values }) => top ?? !values.every(isBlank)),
    amounts: [...numbers]
      .filter(([name]) => measuresOf(name).length > 0)
      .map(([name, cells]) => ({
        name,
        cells,
        unit: unitOf(name, columns),
        percentiles: measuresOf(name).filter(({ value }) => !Number.isNaN(value)),
      })),
    leftOut: leftOutText(columns.leftOut),
    watch: report.incidents && watchData(history),
  };
}

/** A file that `scripts/bundle.ts` has put beside the command, whether this runs from there or from the sources. */
function built(name: string): string {
  const [beside, fromSources] = ['', '../../../../dist/'].map(
    (folder) => new URL(folder + name, import.meta.url),
  );
  return readFileSync(existsSync(beside) ? beside : fromSources, 'utf8');
}

/** Its policy lets only this script and this style sheet run, and lets a live page ask only its own server. */
export function pageHtml(data: PageData, live = false): string {
  const [script, style] = ['page.js', 'page.css'].map(built);
  const digest = (text: string): string => `'sha256-${hash('sha256', text, 'base64')}'`;
  const policy =
    `default-src 'none'; script-src ${digest(script)}; style-src ${digest(style)}; img-src data:; ` +
    `base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'${live ? "; connect-src 'self'" : ''}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${markup(data.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data"${live ? ' data-live' : ''}>${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script type="module">${script}</script>
</html>
`;
}
