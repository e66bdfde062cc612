import type { Console } from '../../output/console';
import { replaceFile } from '../../output/replace-file';
import type { History } from '../../reports/history';
import type { Figure, Sink } from '../../reports/report';
import { renderFigure, type Heading } from './figure';
import { historyFigure } from './history-figure';
import { rankingFigure } from './ranking-figure';

/** What there is to draw of the reports so far. */
export async function currentFigure(history: History): Promise<Figure | undefined> {
  const { figure, rankings } = history.last ?? {};
  if (figure) return figure();
  return history.series.length > 0 ? historyFigure(history) : rankings && rankingFigure(rankings);
}

/** Writes the plot to a file at the end. */
export const plotSink = (path: string, history: History, heading: Heading, console: Console): Sink => ({
  async finish() {
    const figure = await currentFigure(history);
    if (!figure) return;
    replaceFile(path, renderFigure(figure, heading, /\.svg$/i.test(path) ? 'svg' : 'html'));
    console.note(`wrote ${path}`);
  },
});
