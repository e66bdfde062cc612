import { ExactDistinct, type Finding, type ShiftEvent } from '@scubed/estimators';
import { DEFAULT_SIZE, lengthOf } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { isAll, refuse, toNumber } from '../options/values';
import { LINE_WIDTH, wrap } from '../output/table';
import { findingText, whenText } from '../reports/incident-text';
import type { Measure, Moment, Ranking, Results } from '../reports/report';
import { addKeys, frequencyFlags, heavyKeys, readKeys, track, type FrequencyFlags } from './frequencies';
import { Incidents, type Watched } from './incidents';
import { countedKey, shortened } from './long-keys';

type Flags = FrequencyFlags & { sensitivity?: number };

/** The default of `--every` is this share of the window, so that an incident is not a window old when told. */
const REPORTS_A_WINDOW = 5;

function positive(text: string): number {
  const value = toNumber(text);
  return value > 0 && value < Infinity ? value : refuse('a number above 0, such as 0.5 or 2');
}

function eventLines(
  shift: ShiftEvent | undefined,
  moment: Moment,
  unit?: string,
): Pick<Results, 'columns' | 'rows' | 'text'> {
  const columns = ['event', 'incident', 'findings', 'lasting'];
  if (!shift) return { columns, rows: [], text: '' };
  const { event, incident, findings, lasting } = shift;
  const told = findings.map((finding) => findingText(finding, unit));
  const ending = lasting ? 'has become usual; at its height:' : 'ends; at its height:';
  const lines = [
    `${whenText(moment)}  incident ${incident} ${event === 'start' ? 'starts' : ending}`,
    ...told.flatMap((text) =>
      wrap(text, LINE_WIDTH - 4).map((line, at) => `${at > 0 ? '    ' : '  '}${line}`),
    ),
  ];
  const cells = [event, incident, { json: findings, text: told.join('; ') }];
  return {
    columns,
    rows: [[...cells, { json: lasting === true, text: String(lasting === true) }]],
    text: `${lines.join('\n')}\n`,
  };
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

function start(setup: Setup<Flags>): Analysis {
  const { flags, keep } = setup;
  const { window, weight } = flags;
  const tracked = track(setup);
  const incidents = new Incidents(flags, tracked, keep);
  const distinct = flags.exact ? tracked.map(() => keep(() => new ExactDistinct({ window }))) : [];
  return {
    add(whole) {
      const batch = shortened(whole);
      addKeys(tracked, batch);
      incidents.add(batch);
      distinct.forEach((exact, column) => exact.addMany(batch.keys[column], batch.times));
    },
    report(occasion) {
      const { figures, incidents: status } = incidents.judge(occasion);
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
        incidents: status,
        ...eventLines(told, occasion, weight),
      };
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Says when an incident starts and ends: when a key surges, or keys multiply, far beyond what came ' +
      `before. It prints nothing else. Without --every, it looks ${REPORTS_A_WINDOW} times in a window.`,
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
    ),
    prepare(flags) {
      const { window } = flags;
      flags.chart = false;
      if (!window) return;
      if (isAll(window))
        throw badUsage('watch compares each window with those before it; give one such as --window 1m');
      const part = Math.ceil(lengthOf(window) / REPORTS_A_WINDOW);
      flags.every ??= 'items' in window ? { items: part } : { duration: part };
    },
    read: readKeys,
    start,
  });
}
