/** Incidents in words. They say what was measured, and not who is to blame. */
import type { Finding, Signature } from '@scubed/estimators';
import { clockText, numberText, percentText } from '../output/numbers';
import { keyLabel, printable } from '../output/safe-text';
import type { MarkedIncident } from './history';
import type { Moment } from './report';

const LONGEST_KEY = 60;

export const amountText = (value: number): string => numberText(value >= 10 ? Math.round(value) : value);

export const whenText = ({ time, seen }: Moment): string =>
  time === undefined ? `row ${numberText(seen)}` : `${clockText(time).replace('.000', '')} UTC`;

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

const shellWord = (text: string): string =>
  /^[\w=./:@%+,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** As they would be typed in a POSIX shell. */
export const whereFlags = ({ where }: Pick<Signature, 'where'>): string[] =>
  where.map((condition) => `--where ${printable(shellWord(condition))}`);

export const matchText = ({ share, usual }: Signature, unit = 'rows'): string =>
  printable(`matches ${percentText(share)} of the extra ${unit} and ${percentText(usual)} of the usual`);

export const signatureText = (signature: Signature, unit?: string): string =>
  `${whereFlags(signature).join(' ')} ${matchText(signature, unit)}`;

export function stretchText({ first, last, ended }: MarkedIncident): string {
  const [from, to] = [whenText(first), whenText(last)];
  if (!ended) return `since ${from}`;
  const sameDay = first.time !== undefined && from.slice(0, 10) === to.slice(0, 10);
  return sameDay ? `${from.replace(' UTC', '')} to ${to.slice(11)}` : `${from} to ${to}`;
}

/** Each finding, and then the signature. */
export const incidentPoints = ({ findings, signature }: MarkedIncident, unit?: string): string[] => [
  ...findings.map((finding) => findingText(finding, unit)),
  ...(signature ? [signatureText(signature, unit)] : []),
];

export const findingsText = (one: MarkedIncident, unit?: string): string =>
  incidentPoints(one, unit).join('; ');

export const incidentHeading = (one: MarkedIncident): string =>
  `Incident ${one.incident}, ${stretchText(one)}:`;

export const incidentSentence = (one: MarkedIncident, unit?: string): string =>
  `${incidentHeading(one)} ${findingsText(one, unit)}.`;
