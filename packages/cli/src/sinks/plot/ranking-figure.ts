import { barX, ruleY, tickX } from '@observablehq/plot';
import { percentText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import { amountText } from '../../reports/incident-text';
import type { Figure, Ranking } from '../../reports/report';
import { COLOURS } from './figure';

const MAX_BARS = 50;

export function rankingTables(rankings: Ranking[]): NonNullable<Figure['tables']> {
  return rankings.flatMap(({ column, unit = 'count', keys }) => {
    const rows = keys
      .slice(0, MAX_BARS)
      .map(({ key, share, value, low, high }) => [
        keyLabel(key, 200),
        percentText(share),
        ...[value, low, high].map(amountText),
      ]);
    const head = ['key', 'share', unit, 'low', 'high'];
    return rows.length > 0 ? [{ title: `Top keys of ${column}, at the latest report`, head, rows }] : [];
  });
}

/** The heaviest keys as bars. */
export function rankingFigure(rankings: Ranking[]): Figure {
  const panels = rankings.map(({ column: title, unit = 'count', keys: all }) => {
    const keys = all.slice(0, MAX_BARS);
    const y = (_: unknown, rank: number): number => rank;
    const marks = [
      barX(keys, { x: 'value', y, fill: COLOURS.estimate, fillOpacity: 0.35 }),
      ruleY(keys, { x1: 'low', x2: 'high', y, stroke: COLOURS.estimate, strokeWidth: 2 }),
      tickX(keys, { x: 'truth', y, stroke: COLOURS.truth, strokeWidth: 2 }),
    ];
    const labels = keys.map(({ key }) => keyLabel(key, 48));
    return {
      title,
      plot: {
        height: 60 + 24 * keys.length,
        marginLeft: 40 + 7 * Math.max(0, ...labels.map((label) => label.length)),
        marginBottom: 40,
        x: { grid: true, label: `${unit} in the window` },
        y: { label: null, tickSize: 0, tickFormat: (rank: number) => labels[rank] },
        marks,
      },
    };
  });
  const truth = rankings[0].keys[0]?.truth === undefined ? '' : ' Orange: the truth.';
  return {
    panels,
    tables: rankingTables(rankings),
    legend: `Blue: the estimate and its interval, at the last report.${truth}`,
  };
}
