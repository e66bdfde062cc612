/** The latest report in Prometheus's text format. */
import { hash } from 'node:crypto';
import { printable } from '../../output/safe-text';
import { whereFlags } from '../../reports/incident-text';
import type { Report, Run } from '../../reports/report';

/** Senders choose the keys, so these bound what they can make a scraper store. */
export const SERVED_KEYS = 20;
const LONGEST_LABEL = 120;
const DIGEST_CHARACTERS = 12;

type Labels = Record<string, string | undefined>;
type Sample = [labels: Labels, value: number | undefined];

/** A label that had to be cut or escaped ends in a digest, so that two keys never share one. */
function labelValue(text: string): string {
  const shown = text.slice(0, LONGEST_LABEL).split('\n').map(printable).join('\n');
  const digest = (): string => hash('sha256', Buffer.from(text, 'utf16le')).slice(0, DIGEST_CHARACTERS);
  const whole = shown === text ? text : `${shown}...#${digest()}`;
  return `"${whole.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

function family(name: string, help: string, samples: Sample[]): string {
  // A scraper refuses a series that comes twice, as it would with `--order 2,2`.
  const series = new Map<string, string>();
  for (const [labels, value] of samples) {
    if (value === undefined || Number.isNaN(value)) continue;
    const pairs = Object.entries(labels).flatMap(([label, text]) =>
      text === undefined ? [] : `${label}=${labelValue(text)}`,
    );
    series.set(
      pairs.length > 0 ? `{${pairs.join()}}` : '',
      String(value)
        .replace(/^Infinity/, '+Inf')
        .replace('Infinity', 'Inf'),
    );
  }
  if (series.size === 0) return '';
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  const lines = [...series].map(([labels, value]) => `scubed_${name}${labels} ${value}\n`);
  return `# HELP scubed_${name} ${help}\n# TYPE scubed_${name} ${type}\n${lines.join('')}`;
}

const single = (name: string, help: string, value: number | undefined): string =>
  family(name, help, [[{}, value]]);

interface Estimated {
  value: number;
  low: number;
  high: number;
  truth?: number;
}

function estimates(name: string, help: string, all: [Labels, Estimated][]): string[] {
  const field = (field: keyof Estimated): Sample[] =>
    all.map(([labels, estimate]) => [labels, estimate[field]]);
  return [
    family(name, help, field('value')),
    family(`${name}_low`, `The lower end of the interval of scubed_${name}.`, field('low')),
    family(`${name}_high`, `The upper end of the interval of scubed_${name}.`, field('high')),
    family(`${name}_truth`, `The exact value of scubed_${name}.`, field('truth')),
  ];
}

function incidentFamilies({ open, total, signature }: NonNullable<Report['incidents']>): string[] {
  const findings = (open?.findings ?? []).map((finding) => {
    const { column, kind } = finding;
    return { ...finding, labels: { column, kind, key: 'key' in finding ? String(finding.key) : undefined } };
  });
  const field = (field: 'value' | 'usual'): Sample[] =>
    findings.map((finding) => [finding.labels, finding[field]]);
  const signed = (field: 'share' | 'usual'): Sample[] =>
    open && signature ? [[{ where: whereFlags(signature).join(' ') }, signature[field]]] : [];
  return [
    single('incidents_total', 'Incidents that have started.', total),
    single('incident_open', 'Whether an incident is going on.', open ? 1 : 0),
    family('finding', 'What the open incident has measured, at its height.', field('value')),
    family('finding_usual', 'The usual level of scubed_finding.', field('usual')),
    family(
      'signature_share',
      "The share of the open incident's extra rows that its filter matches.",
      signed('share'),
    ),
    family('signature_usual', 'The share of ordinary rows that this filter matches.', signed('usual')),
  ];
}

export function metricsText(
  report: Report | undefined,
  reports: number,
  faults: ReturnType<Run['faults']>,
): string {
  const { seen = 0, time, items, measures = [], rankings = [], incidents } = report ?? {};
  const keys = rankings.flatMap(({ column, keys }) =>
    keys.slice(0, SERVED_KEYS).map((heavy): [Labels, typeof heavy] => [{ column, key: heavy.key }, heavy]),
  );
  return [
    single('reports_total', 'Reports made by this process.', reports),
    single('report_timestamp_seconds', "The stream's time at the latest report.", time && time / 1000),
    single('rows_total', 'Rows taken in, up to the latest report.', seen),
    single('broken_rows_total', 'Rows that could not be read.', faults.broken),
    single('late_rows_total', 'Rows that came out of order.', faults.late),
    single('window_rows', 'Rows in the window.', items),
    ...estimates(
      'estimate',
      'An estimate over the window.',
      measures.map((measure) => [
        { metric: measure.metric, column: measure.column, key: measure.group?.key },
        measure,
      ]),
    ),
    family(
      'group_rows',
      "A group's rows in the window.",
      measures.map(({ group }) => [{ key: group?.key }, group?.count]),
    ),
    ...estimates('top', 'The rows, weight or distinct partners of a leading key.', keys),
    family(
      'top_share',
      "A leading key's share of the window.",
      keys.map(([labels, { share }]) => [labels, share]),
    ),
    ...(incidents ? incidentFamilies(incidents) : []),
  ].join('');
}
