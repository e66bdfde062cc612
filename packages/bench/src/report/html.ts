import { dot, line, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { markup } from '../../../cli/src/output/safe-text';
import { formatCell, type Chart, type Section, type Table } from './section';

const COLOURS = ['#1f63b5', '#e08a00', '#2e8b57', '#c62828', '#7b52ab', '#5f6b7a'];

const STYLE = `body { max-width: 1100px; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif }
table { border-collapse: collapse; margin: 1rem 0 2rem; font-size: 14px }
caption, figcaption { text-align: left; font-weight: 600 }
th, td { padding: .2rem .7rem; border-bottom: 1px solid #dde1e6; text-align: left; font-variant-numeric: tabular-nums }
figure { display: inline-block; width: 520px; margin: 0 20px 1.5rem 0; vertical-align: top }
figure span { margin-right: 1em; font-size: 13px; white-space: nowrap }
.missed { color: #c62828; font-weight: 600 }`;

function renderTable({ title, head, rows }: Table): string {
  const body = rows.map((row) => {
    const cells = row.map(
      (cell) => `<td${cell === 'MISSED' ? ' class="missed"' : ''}>${markup(formatCell(cell))}</td>`,
    );
    return `<tr>${cells.join('')}</tr>`;
  });
  const names = head.map((name) => `<th>${markup(name)}</th>`).join('');
  return `<table><caption>${markup(title)}</caption><tr>${names}</tr>${body.join('\n')}</table>`;
}

function renderChart({ title, x, y, logY, points }: Chart): string {
  const series = [...new Set(points.map((point) => point.series))];
  const shown = points.filter((point) => point.x > 0 && (!logY || point.y > 0));
  const channels = { x: 'x', y: 'y', z: 'series', stroke: 'series' };
  const svg = plot({
    document: parseHTML('<!doctype html><html><body></body></html>').document,
    width: 520,
    height: 300,
    marginLeft: 75,
    marginBottom: 36,
    grid: true,
    x: { type: 'log', label: x },
    y: { type: logY ? 'log' : 'linear', label: y, zero: !logY, tickFormat: ',~f' },
    color: { domain: series, range: COLOURS },
    marks: [line(shown, channels), dot(shown, channels)],
  });
  const legend = series.map((name, at) => `<span style="color: ${COLOURS[at]}">● ${markup(name)}</span>`);
  return `<figure><figcaption>${markup(title)}</figcaption>${legend.join(' ')}${svg.outerHTML}</figure>`;
}

/** A page that needs no other file and runs no script. */
export function renderHtml(machine: string, sections: Section[]): string {
  const body = sections.flatMap(({ title, notes, tables, charts = [] }) => [
    `<h2>${markup(title)}</h2>`,
    ...notes.map((note) => `<p>${markup(note)}</p>`),
    ...charts.map(renderChart),
    ...tables.map(renderTable),
  ]);
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>scubed benchmark</title><style>${STYLE}</style></head>
<body>
<h1>scubed benchmark</h1>
<p>${markup(machine)}</p>
${body.join('\n')}
</body>
</html>
`;
}
