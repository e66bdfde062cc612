import type { History } from '../../reports/history';
import type { Figure } from '../../reports/report';
import { renderFigure, type Heading } from './figure';
import { historyFigure } from './history-figure';
import { rankingFigure } from './ranking-figure';

/** What there is to draw of the reports so far. */
export async function currentFigure(history: History): Promise<Figure | undefined> {
  const { figure, rankings } = history.last ?? {};
  if (figure) return figure();
  return history.series.length > 0 ? historyFigure(history) : rankings && rankingFigure(rankings);
}

export async function plotFile(
  history: History,
  heading: Heading,
  format: 'svg' | 'html',
): Promise<string | undefined> {
  const figure = await currentFigure(history);
  return figure && renderFigure(figure, heading, format);
}
