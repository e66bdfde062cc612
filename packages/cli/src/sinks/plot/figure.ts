import { plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { markup } from '../../output/safe-text';
import { wrap } from '../../output/table';
import type { Figure } from '../../reports/report';

export const WIDTH = 960;
export const COLOURS = { estimate: '#1f63b5', truth: '#e08a00', alarm: '#c62828', quiet: '#5f6b7a' };

const FONT = 'system-ui, sans-serif';
const INSET = 16;
/** The characters of small text that fit across the picture. */
const LINE = 128;

export interface Heading {
  title: string;
  subtitle: string;
  /** For a live page: where the stream stands, and the seconds after which to load it again. */
  status?: string;
  refresh?: number;
}

const text = (content: string, y: number, style: string): string =>
  `<text x="${INSET}" y="${y}" ${style}>${markup(content)}</text>`;

function renderSvg(
  { panels, legend, alarms = [], notes = [] }: Figure,
  { title, subtitle, status }: Heading,
): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const parts = [text(title[0].toUpperCase() + title.slice(1), 32, 'font-size="20" font-weight="600"')];
  let y = 36;
  const paragraph = (content: string, colour: string, gap = 4): void => {
    for (const line of wrap(content, LINE))
      parts.push(text(line, (y += 18), `font-size="13" fill="${colour}"`));
    y += gap;
  };
  paragraph(`${subtitle}. ${legend}`, COLOURS.quiet);
  if (status) paragraph(status, 'currentColor');
  for (const alarm of alarms) paragraph(alarm, COLOURS.alarm, 0);
  y += 4;
  for (const panel of panels) {
    parts.push(text(panel.title, (y += 24), 'font-size="15" font-weight="600"'));
    const chart = plot({ width: WIDTH, style: { fontSize: '12px' }, ...panel.plot, document, figure: false });
    parts.push(`<g transform="translate(0 ${y + 4})">${chart.outerHTML}</g>`);
    y += panel.plot.height + 4;
  }
  for (const note of notes) paragraph(note, 'currentColor');
  const size = `width="${WIDTH}" height="${y + INSET}" viewBox="0 0 ${WIDTH} ${y + INSET}"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${size} font-family="${FONT}" color="#1a1a1a">` +
    `<rect width="100%" height="100%" fill="white"/>${parts.join('\n')}</svg>\n`
  );
}

const STYLE = `body { max-width: ${WIDTH}px; margin: 1rem auto; font: 14px ${FONT}; color: #1a1a1a; background: white }
body > svg { max-width: 100%; height: auto }
table { margin: 1rem ${INSET}px 2rem; border-collapse: collapse; width: calc(100% - ${2 * INSET}px) }
caption { text-align: left; font-weight: 600; font-size: 15px; padding-bottom: .4rem }
th, td { padding: .3rem .6rem; border-bottom: 1px solid #dde1e6; text-align: right; font-variant-numeric: tabular-nums }
th:first-child, td:first-child { text-align: left; padding-left: 0; width: 50%; overflow-wrap: anywhere }`;

/** A picture, or a page that needs no other file and runs no script. */
export function renderFigure(figure: Figure, heading: Heading, format: 'svg' | 'html'): string {
  const svg = renderSvg(figure, heading);
  if (format === 'svg') return svg;
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${markup(cell)}</${tag}>`).join('')}</tr>`;
  const tables = (figure.tables ?? []).map(
    ({ title, head, rows }) =>
      `<table><caption>${markup(title)}</caption>${row('th', head)}${rows.map((cells) => row('td', cells)).join('')}</table>\n`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
${heading.refresh ? `<meta http-equiv="refresh" content="${heading.refresh}">\n` : ''}<title>${markup(heading.title)}</title>
<style>${STYLE}</style>
</head>
<body>
${svg}${tables.join('')}</body>
</html>
`;
}
