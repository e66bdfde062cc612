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
import { peaksOf } from './peaks';
import { signalsOf } from './rule';

/** An incident goes on while anything has this share of the strength that would start one. */
const HOLD = 1 / 2;
/** After this many windows, a change is the new usual. */
const LASTING = 30;
/** The distant past is one or two epochs of a day, or of this many windows if that is longer. */
const DISTANT_EPOCH = 256;
const DAY = 864e5;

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
  /** Those of the open incident, and the age at which it started. */
  private findings: Finding[] = [];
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
    const baselines = columns.map(({ column }) => this.baselineOf(column));
    const signals = columns.flatMap((figures, at) =>
      signalsOf(figures, baselines[at], 'duration' in this.window),
    );
    const isRaised = signals.some(({ strength }) => strength * this.sensitivity >= (before ? HOLD : 1));
    if (isRaised && !before) {
      this.started++;
      this.since = this.age;
      // They hold its onset.
      for (const baseline of baselines) baseline.discard();
    }
    if (isRaised) {
      const named = signals.filter(({ strength, telling }) => telling || strength * this.sensitivity >= 1);
      this.findings = joined([...this.findings, ...named.map(({ finding }) => finding)]);
    }
    // Reports of the last stretch of a long incident wait, and count only if it proves to be lasting.
    const lasted = this.age - this.since;
    if (isRaised ? lasted >= LASTING / 2 : !before) {
      columns.forEach((figures, at) => baselines[at].offer(peaksOf(figures), this.age));
    }
    // Only now, since with one report a window the one before this may hold the onset of an incident.
    if (!before && !isRaised) for (const baseline of baselines) baseline.ripen(this.age);
    const { open } = this;
    if (!before) return open && { event: 'start', ...open };
    if (isRaised && lasted < LASTING) return undefined;

    const ended: ShiftEvent = { event: 'end', ...(open ?? before), ...(isRaised && { lasting: true }) };
    this.findings = [];
    for (const baseline of baselines) {
      if (isRaised) baseline.ripen(Infinity);
      else baseline.discard();
    }
    return ended;
  }

  /** Forgets all reports and incidents. */
  reset(): void {
    this.baselines = new Map();
    this.latest = -Infinity;
    this.age = this.started = this.since = 0;
    this.findings = [];
  }

  /** The whole state as bytes, for `restore<ShiftDetector>`. */
  snapshot(): Uint8Array {
    const { kind, window, sensitivity, latest, age, incidents, findings, since } = this;
    const baselines = [...this.baselines].map(([column, baseline]) => ({ column, ...baseline.save() }));
    const state = { latest, age, incidents, findings, since, baselines };
    return encodeSnapshot({ kind, options: { window, sensitivity }, state });
  }

  /** @internal */
  load(state: StateReader): void {
    this.latest = state.number('latest');
    this.age = state.number('age');
    this.started = state.whole('incidents');
    this.findings = state.parts('findings').map(loadFinding);
    this.since = state.number('since');
    for (const part of state.parts('baselines')) {
      const column = part.value('column');
      part.expect(typeof column === 'string', 'column');
      this.baselineOf(column as string).load(part);
    }
  }

  private baselineOf(column: string): Baseline {
    const { baselines, window } = this;
    const epoch = Math.max(DISTANT_EPOCH, 'duration' in window ? DAY / window.duration : 0);
    if (!baselines.has(column)) baselines.set(column, new Baseline(epoch));
    return baselines.get(column) as Baseline;
  }
}
