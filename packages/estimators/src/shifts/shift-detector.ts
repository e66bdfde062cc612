import type { Time, WindowSpec } from '@scubed/sampler';
import {
  checkObject,
  checkTime,
  checkWindow,
  encodeSnapshot,
  lengthOf,
  refuse,
  type StateReader,
  type Window,
} from '@scubed/sampler/internal';
import { Baseline } from './baseline';
import { checkFigures, type ColumnFigures, type Finding, type Incident, type ShiftEvent } from './figures';
import { joined, loadFinding } from './findings';
import { higher, NO_PEAKS, peaksOf, type Peaks } from './peaks';
import { DAY } from './routine';
import { signalsOf, type Past, type Signal } from './rule';

/** An incident goes on while anything has this share of the strength that would start one. */
const HOLD = 1 / 2;
/** After this many windows, a change is the new usual. */
const LASTING = 30;
/** The distant past is one or two epochs of a day, or of this many windows if that is longer. */
const DISTANT_EPOCH = 256;

/** Options of `ShiftDetector`. */
export interface ShiftOptions {
  /** The window that the figures are about. */
  window: WindowSpec;
  /** At 2, half as much growth starts an incident, and at 0.5 twice as much is needed. Default 1. */
  sensitivity?: number;
}

/**
 * Says when an incident starts and ends: when a key surges, or keys multiply, far beyond what the reports
 * before had. It reads only figures, so any estimator, exact twin or `combine` can supply them. Its memory is
 * O(columns), however many reports come.
 */
export class ShiftDetector {
  readonly kind = 'shift-detector';
  /** The window, with a duration in milliseconds. */
  readonly window: Window;
  private factor = 1;
  private baselines = new Map<string, Baseline>();
  /** The greatest time of any report. */
  private latest = -Infinity;
  /** Windows with items in them since the first report. A silence thus makes nothing be forgotten. */
  private age = 0;
  private started = 0;
  /** Those of the open incident. */
  private findings: Finding[] = [];
  /** The time at which a rush began, while it lasts: a rise that is no incident, because earlier days had it too. */
  private rush: number | undefined;
  /** The age at which the latest incident or rush began. */
  private since = 0;

  constructor(options: ShiftOptions) {
    checkObject('options', options, "{ window: { duration: '1m' } }");
    const { window, sensitivity = 1 } = options;
    this.window = checkWindow(window);
    this.sensitivity = sensitivity;
  }

  /** It may be changed at any time, and nothing is forgotten. */
  get sensitivity(): number {
    return this.factor;
  }

  set sensitivity(factor: number) {
    if (!(Number.isFinite(factor) && factor > 0)) refuse('sensitivity', 'a number above 0', factor, 'number');
    this.factor = factor;
  }

  /** The number of incidents that have started. */
  get incidents(): number {
    return this.started;
  }

  /** The incident that is going on, if any. */
  get open(): Incident | undefined {
    if (this.findings.length === 0) return undefined;
    return { incident: this.incidents, findings: this.findings.map((finding) => ({ ...finding })) };
  }

  /**
   * Judges one report by those before it, and returns the event that it brings, if any. For a count window,
   * `time` is the number of items seen. Report at least once a window. O(keys listed).
   */
  update(columns: readonly ColumnFigures[], time: Time): ShiftEvent | undefined {
    checkFigures(columns);
    const now = Math.max(checkTime(time), this.latest);
    const passed = Math.min(1, (now - this.latest) / lengthOf(this.window));
    if (columns.some(({ count }) => count.value > 0)) this.age += passed;
    this.latest = now;

    const before = this.open;
    const wasAbove = before !== undefined || this.rush !== undefined;
    const baselines = columns.map(({ column }) => this.baselineOf(column));
    const pasts = baselines.map(({ recent, distant, known }): Past => ({ recent, distant, known }));
    const against = (past: (at: number) => Past): Signal[] =>
      columns.flatMap((figures, at) => signalsOf(figures, past(at), 'duration' in this.window));
    const reaches = (signals: Signal[], bar: number): boolean =>
      signals.some(({ strength }) => strength * this.sensitivity >= bar);

    // Growth is recorded even if the distant past excuses it today, since that may not reach to the next time.
    const growth = against((at) => ({ ...pasts[at], distant: NO_PEAKS }));
    if ('duration' in this.window && reaches(growth, HOLD)) {
      columns.forEach((figures, at) => baselines[at].routine.record(peaksOf(figures), now));
    }
    // A rise above the baseline is an incident, unless it is no more than earlier days had at this time.
    const rise = against((at) => pasts[at]);
    const isAbove = reaches(rise, wasAbove ? HOLD : 1);
    const signals = isAbove
      ? against((at) => ({ ...pasts[at], recent: this.usual(columns[at].column) }))
      : [];
    const isRaised = reaches(signals, before ? HOLD : 1);
    if (isAbove && !isRaised) this.rush ??= now;
    // An incident may begin and end within a rush.
    if (isAbove && (!wasAbove || isRaised !== (before !== undefined))) {
      this.since = this.age;
      // They hold its onset.
      for (const baseline of baselines) baseline.discard();
    }
    const isLasting = isAbove && this.age - this.since >= LASTING;
    columns.forEach((figures, at) => this.learn(baselines[at], figures, wasAbove, isAbove));
    if (!isAbove || isLasting) this.rush = undefined;

    if (isRaised) {
      if (!before) this.started++;
      const named = signals.filter(({ strength, telling }) => telling || strength * this.sensitivity >= 1);
      this.findings = joined([...this.findings, ...named.map(({ finding }) => finding)]);
    }
    const { open } = this;
    if (!before) return open && { event: 'start', ...open };
    if (isRaised && !isLasting) return undefined;
    this.findings = [];
    return { event: 'end', ...(open ?? before), ...(isLasting && { lasting: true }) };
  }

  /** @internal The length of the past that a column's reports are judged by, in windows. */
  known(column: string): number {
    return this.baselineOf(column).known;
  }

  /** @internal A column's recent peaks, or those of earlier days at this time if they are higher. */
  usual(column: string): Peaks {
    const { recent, routine } = this.baselineOf(column);
    return higher(recent, routine.between(this.rush ?? this.latest, this.latest));
  }

  /** Forgets all reports and incidents. */
  reset(): void {
    this.baselines = new Map();
    this.latest = -Infinity;
    this.age = this.started = this.since = 0;
    this.findings = [];
    this.rush = undefined;
  }

  /** The whole state as bytes, for `restore<ShiftDetector>`. */
  snapshot(): Uint8Array {
    const { kind, window, sensitivity, latest, age, incidents, findings, since, rush } = this;
    const baselines = [...this.baselines].map(([column, baseline]) => ({ column, ...baseline.save() }));
    const state = { latest, age, incidents, findings, since, baselines, ...(rush !== undefined && { rush }) };
    return encodeSnapshot({ kind, options: { window, sensitivity }, state });
  }

  /** @internal */
  load(state: StateReader): void {
    this.latest = state.number('latest');
    this.age = state.number('age');
    this.started = state.whole('incidents');
    this.findings = state.parts('findings').map(loadFinding);
    this.since = state.number('since');
    this.rush = state.value('rush') === undefined ? undefined : state.number('rush');
    for (const part of state.parts('baselines')) {
      const column = part.value('column');
      part.expect(typeof column === 'string', 'column');
      this.baselineOf(column as string).load(part);
    }
  }

  /** A rise above the baseline, be it an incident or a rush, goes into it only if it proves to be lasting. */
  private learn(baseline: Baseline, figures: ColumnFigures, wasAbove: boolean, isAbove: boolean): void {
    const { age } = this;
    if (isAbove) {
      if (age - this.since >= LASTING / 2) baseline.offer(peaksOf(figures), age);
      if (age - this.since >= LASTING) baseline.ripen(Infinity);
    } else if (wasAbove) baseline.discard();
    else {
      baseline.offer(peaksOf(figures), age);
      baseline.ripen(age);
    }
  }

  private baselineOf(column: string): Baseline {
    const { baselines, window } = this;
    const epoch = Math.max(DISTANT_EPOCH, 'duration' in window ? DAY / window.duration : 0);
    if (!baselines.has(column)) baselines.set(column, new Baseline(epoch));
    return baselines.get(column) as Baseline;
  }
}
