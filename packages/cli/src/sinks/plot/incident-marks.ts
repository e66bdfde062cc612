/** How a plot shows incidents: a numbered band in each panel, a list, and a table. */
import { rectX, ruleX, text, type Markish } from '@observablehq/plot';
import { keyLabel } from '../../output/safe-text';
import type { MarkedIncident } from '../../reports/history';
import {
  findingsText,
  incidentHeading,
  incidentPoints,
  incidentSentence,
  stretchText,
} from '../../reports/incident-text';
import type { Figure, Moment } from '../../reports/report';
import { COLOURS } from './figure';

/** The picture lists this many of the latest incidents in words. */
const LISTED = 12;
/** The characters of a label that fit across a chart. */
const LABEL_ROOM = 115;

export interface Axis {
  of(moment: Moment): number;
  domain: number[];
}

/** A few words on what an incident showed in one column. */
function label({ incident, findings }: MarkedIncident, column: string | undefined): string {
  const own = findings.find((finding) => finding.column === column);
  const words = !own ? '' : own.kind === 'surge' ? keyLabel(String(own.key), 40) : own.kind;
  return words ? `${incident}: ${words}` : String(incident);
}

export function incidentMarks(all: MarkedIncident[], x: Axis, column?: string): Markish[] {
  const [left, right] = x.domain;
  const shown = all.filter(({ last }) => x.of(last) >= left);
  const x1 = ({ first }: MarkedIncident): number => Math.max(left, x.of(first));
  const x2 = ({ last }: MarkedIncident): number => x.of(last);
  const characters = (from: number, to: number): number => (LABEL_ROOM * (to - from)) / (right - left);
  const labels = shown.flatMap((one, at) => {
    const isLast = at === shown.length - 1;
    const room = characters(x1(one), isLast ? right : x1(shown[at + 1]));
    const words = label(one, column);
    if (words.length < room) return { x: x1(one), words, anchor: 'start' as const };
    // The newest incident is at the right edge, and the one that matters most.
    const behind = characters(at > 0 ? x1(shown[at - 1]) : left, x2(one));
    if (isLast && words.length + (at > 0 ? label(shown[at - 1], column).length : 0) < behind) {
      return { x: x2(one), words, anchor: 'end' as const };
    }
    return isLast || room > 2 ? { x: x1(one), words: String(one.incident), anchor: 'start' as const } : [];
  });
  const style = { fill: COLOURS.alarm, fontWeight: 600, frameAnchor: 'top', dy: -14 } as const;
  return [
    rectX(shown, { x1, x2, fill: COLOURS.alarm, fillOpacity: 0.1 }),
    ruleX(shown, { x: x1, stroke: COLOURS.alarm, strokeOpacity: 0.6 }),
    ...labels.map(({ x, words, anchor }) => text([words], { ...style, x, textAnchor: anchor })),
  ];
}

/** The latest incident as an alarm, those before it as notes, and a table of all if that leaves some out. */
export function incidentList(
  all: MarkedIncident[],
  unit?: string,
): Pick<Figure, 'alarms' | 'notes' | 'tables'> {
  const latest = all.at(-1);
  if (!latest) return {};
  const alarms = [incidentHeading(latest), ...incidentPoints(latest, unit).map((point) => `• ${point}`)];
  const notes = all
    .slice(-LISTED, -1)
    .map((one) => incidentSentence(one, unit))
    .reverse();
  if (all.length <= LISTED) return { alarms, notes };
  const rows = all
    .toReversed()
    .map((one) => [findingsText(one, unit), stretchText(one), String(one.incident)]);
  return {
    alarms,
    notes,
    tables: [{ title: 'Incidents, newest first', head: ['findings', 'when', 'number'], rows }],
  };
}
