import { ExactDistinct, type Finding, type ShiftEvent, type Signature } from '@scubed/estimators';
import { DEFAULT_SIZE, lengthOf } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { columnList, isAll, refuse, toNumber } from '../options/values';
import { LINE_WIDTH, wrap } from '../output/table';
import { findingText, matchText, signatureText, whenText, whereFlags } from '../reports/incident-text';
import type { Measure, Moment, Ranking, Results } from '../reports/report';
import { addKeys, frequencyFlags, heavyKeys, readKeys, track, type FrequencyFlags } from './frequencies';
import { Incidents, splitMemory, type Watched } from './incidents';
import { countedKey, shortened } from './long-keys';
import { Signatures, type SignatureFlags } from './signatures';

type Flags = FrequencyFlags & SignatureFlags & { sensitivity?: number };

/** The default of `--every` is this share of the window, so that an incident is not a window old when told. */
const REPORTS_A_WINDOW = 5;

function positive(text: string): number {
  const value = toNumber(text);
  return value > 0 && value < Infinity ? value : refuse('a number above 0, such as 0.5 or 2');
}

const indented = (text: string): string[] =>
  wrap(text, LINE_WIDTH - 4).map((line, at) => `${at > 0 ? '    ' : '  '}${line}`);

/** A flag is never broken, so that the lines can be pasted into a shell. */
function signatureLines(signature: Signature, unit?: string): string[] {
  const flags = whereFlags(signature);
  const separator = flags.join(' ').length > LINE_WIDTH - 4 ? ' \\\n    ' : ' ';
  return [...indented(`signature, which ${matchText(signature, unit)}:`), `    ${flags.join(separator)}`];
}

function eventLines(
  shift: ShiftEvent | undefined,
  signature: Signature | undefined,
  moment: Moment,
  { weight, format, explain }: Flags,
): Pick<Results, 'columns' | 'rows' | 'text'> {
  // Readers of CSV may count its columns, so it gains one only when asked.
  const isSigned = format !== 'csv' || Array.isArray(explain);
  const columns = ['event', 'incident', 'findings', 'lasting', ...(isSigned ? ['signature'] : [])];
  if (!shift) return { columns, rows: [], text: '' };
  const { event, incident, findings, lasting } = shift;
  const told = findings.map((finding) => findingText(finding, weight));
  const ending = lasting ? 'has become usual; at its height:' : 'ends; at its height:';
  const lines = [
    `${whenText(moment)}  incident ${incident} ${event === 'start' ? 'starts' : ending}`,
    ...told.flatMap(indented),
    ...(signature ? signatureLines(signature, weight) : []),
  ];
  const cells = [
    event,
    incident,
    { json: findings, text: told.join('; ') },
    { json: lasting === true, text: String(lasting === true) },
    { json: signature, text: signature ? signatureText(signature, weight) : '' },
  ];
  return { columns, rows: [cells.slice(0, columns.length)], text: `${lines.join('\n')}\n` };
}

/** Adds the truths of this report to the findings of a start. Those of an end are from earlier reports. */
function withTruths(event: ShiftEvent, measures: Measure[], rankings: Ranking[], whole?: number): ShiftEvent {
  const truthOf = (finding: Finding): number | undefined => {
    const own = ({ column }: { column?: string }): boolean => column === finding.column;
    if (finding.kind === 'volume') return whole;
    if (finding.kind === 'spread') return measures.find(own)?.truth;
    return rankings.find(own)?.keys.find(({ key }) => key === String(finding.key))?.truth;
  };
  return { ...event, findings: event.findings.map((finding) => ({ ...finding, truth: truthOf(finding) })) };
}

/** The live page needs sampled rows too. */
const samplesRows = ({ explain, listen }: Flags): boolean => explain !== false || listen !== undefined;

function start(setup: Setup<Flags>): Analysis {
  const { flags, keep } = setup;
  const { window, weight } = flags;
  const memory = flags.memory && splitMemory(flags.memory).frequencyBytes;
  const tracked = track({ ...setup, flags: { ...flags, memory } });
  const incidents = new Incidents(flags, tracked, keep);
  const distinct = flags.exact ? tracked.map(() => keep(() => new ExactDistinct({ window }))) : [];
  const signatures = samplesRows(flags) ? keep(() => new Signatures(setup)) : undefined;
  return {
    add(whole) {
      signatures?.sample.add(whole);
      const batch = shortened({ ...whole, keys: whole.keys.slice(0, tracked.length) });
      addKeys(tracked, batch);
      incidents.add(batch);
      distinct.forEach((exact, column) => exact.addMany(batch.keys[column], batch.times));
    },
    report(occasion) {
      const judgement = incidents.judge(occasion);
      const { figures, incidents: status } = judgement;
      const signature = signatures?.update(judgement);
      const measures = figures.flatMap(({ column, entropy, distinct: keys }, at): Measure[] => [
        {
          column,
          metric: 'entropy',
          title: 'Entropy',
          unit: 'bits',
          ...entropy,
          truth: tracked[at].exact?.entropy().value,
        },
        { column, metric: 'distinct', plotted: false, ...keys, truth: distinct[at]?.distinct().value },
      ]);
      const exact: Watched | undefined = tracked[0].exact;
      const truth = (exact?.total?.() ?? exact?.count())?.value;
      const [{ count, total }] = figures;
      if (total) measures.push({ metric: 'total', title: `Total ${weight}`, ...total, truth });
      const rankings = figures.map(({ column, top }, at) => ({
        column,
        unit: weight,
        keys: heavyKeys(
          top.map(({ key, count }) => ({ key: countedKey(key), count })),
          (total ?? count).value,
          tracked[at].exact,
        ),
      }));
      const { event } = status;
      const told = exact && event?.event === 'start' ? withTruths(event, measures, rankings, truth) : event;
      return {
        items: count.value,
        measures,
        rankings,
        incidents: { ...status, signature },
        sample: signatures && (() => signatures.sample.table()),
        ...eventLines(told, event?.event === 'start' ? signature : undefined, occasion, flags),
      };
    },
    closing: () => incidents.verdict(),
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Says when an incident starts and ends: when a key surges, or keys multiply, far beyond what came ' +
      'before. A start has a signature: the shortest filter that describes it. ' +
      `Without --every, it looks ${REPORTS_A_WINDOW} times in a window.`,
    examples: [
      'scubed watch access.log --follow --key host,host/24,path --window 1m --listen 9464',
      'scubed watch capture.pcap --key src,dst,dport --window 10s --every 2s --plot incidents.html',
      'scubed watch flows.csv --key src,dst --weight bytes --window 5m --format json',
    ],
    size: DEFAULT_SIZE,
    flags: frequencyFlags(
      new Option(
        '--sensitivity <factor>',
        'at 2, half as much growth starts an incident (default: 1)',
      ).argParser(positive),
      new Option(
        '--explain <columns>',
        'those that a signature may use (default: the useful ones)',
      ).argParser<string[] | false>((text, earlier) => columnList(text, earlier || [])),
      new Option('--no-explain', 'give no signatures, and read only the --key columns'),
    ),
    explorer: 'served',
    prepare(flags) {
      const { window } = flags;
      flags.chart = false;
      if (!window) return;
      if (isAll(window))
        throw badUsage('watch compares each window with those before it; give one such as --window 1m');
      const part = Math.ceil(lengthOf(window) / REPORTS_A_WINDOW);
      flags.every ??= 'items' in window ? { items: part } : { duration: part };
    },
    read: (flags) => ({
      ...readKeys(flags),
      extra: samplesRows(flags) ? { keys: flags.explain || 'useful' } : undefined,
    }),
    start,
  });
}
