import { formatCell, type Section, type Table } from './section';

/** Markdown that also lines up in a terminal. */
function renderTable({ title, head, rows }: Table): string {
  const cells = [head, ...rows].map((row) => row.map(formatCell));
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  return `${title}:\n\n${[cells[0], rule, ...cells.slice(1)].map(line).join('\n')}`;
}

export function renderMarkdown({ title, notes, tables }: Section): string {
  return `${[`## ${title}`, ...notes, ...tables.map(renderTable)].join('\n\n')}\n`;
}
