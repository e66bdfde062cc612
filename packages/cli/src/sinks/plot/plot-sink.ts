import type { Console } from '../../output/console';
import { replaceFile } from '../../output/replace-file';
import type { History } from '../../reports/history';
import type { Sink } from '../../reports/report';
import { renderFigure, type Heading } from './figure';
import { historyFigure } from './history-figure';
import { rankingFigure } from './ranking-figure';

/** The plot of the reports so far, if there are any. */
export async function currentPlot(
  history: History,
  heading: Heading,
  format: 'svg' | 'html',
): Promise<string | undefined> {
  const { last } = history;
  if (!last) return undefined;
  const figure =
    (await last.figure?.()) ?? (last.measures ? historyFigure(history) : rankingFigure(last.rankings ?? []));
  return renderFigure(figure, heading, format);
}

/** Writes the plot to a file at the end. */
export const plotSink = (path: string, history: History, heading: Heading, console: Console): Sink => ({
  async finish() {
    const plot = await currentPlot(history, heading, /\.svg$/i.test(path) ? 'svg' : 'html');
    if (plot === undefined) return;
    replaceFile(path, plot);
    console.note(`wrote ${path}`);
  },
});
