/** Incidents in words. They say what was measured, and not who is to blame. */
import type { Finding } from '@scubed/estimators';
import { numberText, timeText } from '../output/numbers';
import { keyLabel, printable } from '../output/safe-text';
import type { MarkedIncident } from './history';
import type { Moment } from './report';

const LONGEST_KEY = 60;

export const amountText = (value: number): string => numberText(value >= 10 ? Math.round(value) : value);

export const whenText = ({ time, seen }: Moment): string =>
  time === undefined
    ? `row ${numberText(seen)}`
    : timeText(time)
        .replace('T', ' ')
        .replace(/(?:\.000)?Z/, ' UTC');

/** `unit` is the weight column, if there is one. */
export function findingText(finding: Finding & { truth?: number }, unit = 'rows'): string {
  const { column, value, usual, truth } = finding;
  if (finding.kind === 'spread') {
    const keys = `${amountText(finding.keys)} keys (usual ${amountText(finding.usualKeys)})`;
    const exact = truth === undefined ? '' : `, truth ${truth.toFixed(1)}`;
    return printable(
      `${column} spread to ${keys}, ${value.toFixed(1)} bits (usual ${usual.toFixed(1)}${exact})`,
    );
  }
  const subject =
    finding.kind === 'surge'
      ? `${column} ${keyLabel(String(finding.key), LONGEST_KEY)} surged`
      : 'volume rose';
  const exact = truth === undefined ? '' : `, truth ${amountText(truth)}`;
  return printable(`${subject} to ${amountText(value)} ${unit} (usual ${amountText(usual)}${exact})`);
}

export function stretchText({ first, last, ended }: MarkedIncident): string {
  const [from, to] = [whenText(first), whenText(last)];
  if (!ended) return `since ${from}`;
  const sameDay = first.time !== undefined && from.slice(0, 10) === to.slice(0, 10);
  return sameDay ? `${from.replace(' UTC', '')} to ${to.slice(11)}` : `${from} to ${to}`;
}

export const findingsText = ({ findings }: MarkedIncident, unit?: string): string =>
  findings.map((finding) => findingText(finding, unit)).join('; ');

export const incidentHeading = (one: MarkedIncident): string =>
  `Incident ${one.incident}, ${stretchText(one)}:`;

export const incidentSentence = (one: MarkedIncident, unit?: string): string =>
  `${incidentHeading(one)} ${findingsText(one, unit)}.`;
