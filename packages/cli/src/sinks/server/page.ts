import { tableCell } from '../../output/formats';
import { counted, numberText } from '../../output/numbers';
import type { History } from '../../reports/history';
import { whenText } from '../../reports/incident-text';
import type { Figure, Report, Run } from '../../reports/report';
import { renderFigure } from '../plot/figure';
import { currentFigure } from '../plot/current-figure';

const REFRESH_SECONDS = 2;
const MOST_ROWS = 100;
const LONGEST_CELL = 200;

/** For a command that has nothing to draw, such as `sample`. */
function linesFigure({ columns, rows }: Report): Figure {
  const texts = rows.slice(0, MOST_ROWS).map((row) =>
    row.map((cell, at) => {
      const shown = tableCell(cell, columns[at]);
      if (typeof shown === 'number') return numberText(shown);
      return (typeof shown === 'string' ? shown : shown.figure).slice(0, LONGEST_CELL);
    }),
  );
  return { panels: [], legend: '', tables: [{ title: 'The latest report', head: columns, rows: texts }] };
}

/** The recent reports as a page that loads itself again, and runs no script. */
export async function livePage(history: History, run: Run): Promise<string> {
  const { last } = history;
  const { broken, late } = run.faults();
  const figure = last ? ((await currentFigure(history)) ?? linesFigure(last)) : { panels: [], legend: '' };
  const status = last
    ? `At ${whenText(last)}: ${counted(Math.round(last.items), 'row')} in the window, ` +
      `${numberText(last.seen)} seen, ${numberText(broken)} broken, ${numberText(late)} late.`
    : 'Waiting for the first report.';
  return renderFigure(figure, { ...run, status, refresh: REFRESH_SECONDS }, 'html');
}
