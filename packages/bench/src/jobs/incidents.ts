import { DistinctEstimator, FrequencyEstimator, ShiftDetector, type Key } from '@scubed/estimators';
import { Schedule } from '@scubed/estimators/internal';
import {
  FLOODS,
  generatedTraffic,
  recordedTraffic,
  withFlood,
  type Flood,
  type Pace,
  type Row,
} from '../streams/traffic';

export interface IncidentsJob {
  traffic: Pace | { path: string; keys: string[] };
  window: number;
  every: number;
  seeds: number;
  /** Also merges in each kind of flood, at these multiples of the busiest window's rows. */
  strengths: number[];
}

/** The start of an incident, and the keys that it named. */
export interface Alarm {
  time: number;
  named: Key[];
}

export interface IncidentsResult {
  reports: number;
  /** By seed, without a merged flood. */
  alarms: Alarm[][];
  /** By strength: the floods that were found and named while in the window, out of `tried`. */
  found: number[];
  tried: number;
}

/** A merged flood lasts this many windows, and has at least this many rows in each, times its strength. */
const FLOOD = { windows: 2, rows: 100 };

/** What `scubed watch` does with its default settings. */
function watch(rows: Row[], job: IncidentsJob, seed: number): { alarms: Alarm[]; counts: number[] } {
  const options = { window: { duration: job.window }, seed };
  const columns = rows[0].keys.map(
    () => [new FrequencyEstimator(options), new DistinctEstimator(options)] as const,
  );
  const detector = new ShiftDetector(options);
  const schedule = new Schedule({ duration: job.every }, options.window);
  const [alarms, counts]: [Alarm[], number[]] = [[], []];
  for (const { time: next, keys } of rows) {
    for (const time of next > schedule.due ? schedule.pass(next) : []) {
      for (const part of columns.flat()) part.advance(time);
      const figures = columns.map(([frequencies, hashes], at) => ({
        column: String(at),
        count: frequencies.count(),
        distinct: hashes.distinct(),
        entropy: frequencies.entropy(),
        top: frequencies.top(10),
      }));
      counts.push(figures[0].count.value);
      const { event, findings = [] } = detector.update(figures, time) ?? {};
      if (event === 'start')
        alarms.push({ time, named: findings.flatMap((one) => ('key' in one ? one.key : [])) });
    }
    columns.forEach((parts, at) => parts.forEach((part) => part.add(keys[at], next)));
    schedule.take(1, next);
  }
  return { alarms, counts };
}

/** Each seed has other hashes and samples, another place for the flood, and other traffic if that is generated. */
export async function incidents(job: IncidentsJob): Promise<IncidentsResult> {
  const { traffic, window, seeds, strengths } = job;
  const recorded =
    typeof traffic === 'string' ? undefined : await recordedTraffic(traffic.path, traffic.keys);
  const result: IncidentsResult = { reports: 0, alarms: [], found: strengths.map(() => 0), tried: 0 };
  for (let seed = 1; seed <= seeds; seed++) {
    const all = recorded ?? generatedTraffic(traffic as Pace, seed);
    const { alarms, counts } = watch(all, job, seed);
    result.alarms.push(alarms);
    result.reports += counts.length;
    const [first, last] = [all[0].time, all[all.length - 1].time];
    const from = first + (last - first) * (0.5 + 0.3 * ((0.618 * seed) % 1));
    const to = from + FLOOD.windows * window;
    // The flood is judged on the traffic around it, which spares replaying days for each.
    const rows = all.filter(({ time }) => time > from - 100 * window && time < to + window);
    for (const flood of Object.keys(FLOODS) as Flood[]) {
      result.tried++;
      strengths.forEach((strength, at) => {
        const count = Math.round(FLOOD.windows * strength * Math.max(FLOOD.rows, ...counts));
        const hit = ({ time, named }: Alarm): boolean => time > from && named.includes(FLOODS[flood].named);
        if (watch(withFlood(rows, flood, [from, to], count, seed), job, seed).alarms.some(hit))
          result.found[at]++;
      });
    }
  }
  return result;
}
