import type { Batch, LatePolicy, Query, Time, WindowOptions } from '../vocabulary';
import { timeAt, toList, type Times } from './batch';
import { checkChoice, checkFraction, checkObject, checkWhole, refuse } from './checks';
import { parseDuration } from './duration';

/** A window with its duration in milliseconds. */
export type Window = { readonly items: number } | { readonly duration: number };

/** What one query asks about. In a count window only `confidence` has a meaning. */
export interface View {
  now: number;
  span: number;
  confidence: number;
}

/** The key under which `combine` puts a time after `now` in a query, to read a window without moving it. */
export const AS_OF = Symbol.for('scubed.asOf'); // registered, since the NATS bundle has its own copy of this file

export function isActive(time: number, view: Pick<View, 'now' | 'span'>): boolean {
  return view.now - time < view.span;
}

/** Times in order: an array, or anything that is read like one. */
export interface Ascending {
  at(slot: number): number | undefined;
}

/** The first of the ascending `times[from..to)` that is active, or `to`. */
export function firstActive(times: Ascending, from: number, to: number, view: View): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (isActive(times.at(middle) as number, view)) to = middle;
    else from = middle + 1;
  }
  return from;
}

export function checkWindow(window: unknown, name = 'window'): Window {
  const { items, duration } = (window ?? {}) as Record<string, unknown>;
  if ((items === undefined) === (duration === undefined)) {
    refuse(name, "either { items: 1000 } or { duration: '5m' }", window);
  }
  return Object.freeze(
    items === undefined
      ? { duration: parseDuration(duration, `${name}.duration`) }
      : { items: checkWhole(`${name}.items`, items, 1) },
  );
}

/** Items or milliseconds. */
export function lengthOf(window: Window): number {
  return 'items' in window ? window.items : window.duration;
}

export function checkTime(time: unknown, name = 'time'): number {
  const value = time instanceof Date ? Number(time) : time;
  if (Number.isFinite(value)) return value as number;
  return refuse(name, 'a finite number or a valid Date', time, time instanceof Date ? 'object' : 'number');
}

export function checkClock(clock: WindowOptions['clock']): WindowOptions['clock'] {
  if (clock === undefined || typeof clock === 'function') return clock;
  return refuse('clock', 'a function such as Date.now', clock);
}

/** The time of an item that came without one. */
export function readClock(clock: WindowOptions['clock']): number {
  if (clock) return checkTime(clock(), 'the result of clock()');
  throw new TypeError('time is missing: pass a time, or set the clock option (clock: Date.now)');
}

/** The time of an item in a count window, where it is only a label. */
export function optionalTime(time: Time | undefined): number | undefined {
  return time === undefined ? time : checkTime(time);
}

/** The clock, lateness and the meaning of `now`, for every sampler, estimator and exact twin. */
export class Timeline {
  readonly window: Window;
  readonly late: LatePolicy;
  /** The window's duration, or Infinity in a count window. */
  readonly duration: number;
  /** The greatest time so far: NaN before the first, and always in a count window. */
  now = NaN;
  lateItems = 0;
  private readonly clock: (() => number) | undefined;

  constructor(options: WindowOptions) {
    checkObject('options', options, '{ window: { items: 1000 }, size: 100 }');
    const { window, clock, late = 'clamp' } = options;
    this.window = checkWindow(window);
    this.duration = 'duration' in this.window ? this.window.duration : Infinity;
    this.late = checkChoice('late', late, ['clamp', 'drop', 'throw']);
    this.clock = checkClock(clock);
  }

  get timed(): boolean {
    return this.duration < Infinity;
  }

  /** Lets one item into a time window. True if it is to be filed under `now`, and false if it is dropped. */
  admit(time: Time | undefined): boolean {
    const onTime = typeof time === 'number' && time >= this.now && time < Infinity;
    if (onTime) this.now = time;
    return onTime || this.admitSlowly(this.read(time) as number);
  }

  /** Checks the times of `count` items, so that `admit` will refuse none of them. Changes nothing. */
  checkTimes(times: Batch<Time> | Time | undefined, count: number): Times {
    const checked =
      typeof times !== 'object' || times instanceof Date ? this.read(times) : this.readAll(times, count);
    if (this.timed && this.late === 'throw') {
      for (let at = 0, now = this.now; at < count; at++) {
        const time = timeAt(checked, at) as number;
        if (time < now) refuseLate(time, now);
        now = time;
      }
    }
    return checked;
  }

  /** Moves `now` forward to a time, or to the clock. An earlier time changes nothing. */
  advance(time: Time | undefined): void {
    const value = this.read(time);
    if (value !== undefined && this.timed && !(value <= this.now)) this.now = value;
  }

  /** Checks a query, then advances to the clock if there is one. */
  view(query: Query & { [AS_OF]?: number } = {}): View {
    checkObject('query', query, "{ last: '1m' }");
    const { last, confidence = 0.95 } = query;
    checkFraction('confidence', confidence);
    let span = this.duration;
    if (last !== undefined) {
      if (!this.timed) refuse('last', 'left out: only a time window has shorter windows', last, typeof last);
      span = parseDuration(last, 'last');
      if (span > this.duration) refuse('last', `at most the window's ${this.duration} ms`, last, typeof last);
    }
    if (this.clock && !(AS_OF in query)) this.advance(undefined);
    return { now: query[AS_OF] ?? this.now, span, confidence };
  }

  private admitSlowly(time: number): boolean {
    if (!(time < this.now)) {
      this.now = time;
      return true;
    }
    if (this.late === 'throw') refuseLate(time, this.now);
    this.lateItems++;
    return this.late === 'clamp' && this.now - time < this.duration;
  }

  private read(time: Time | undefined, name?: string): number | undefined {
    if (time !== undefined) return checkTime(time, name);
    return this.timed ? readClock(this.clock) : undefined;
  }

  private readAll(times: Batch<Time>, count: number): Times {
    const list = toList('times', times);
    if (list.length !== count) refuse('times.length', `${count}, one for each item`, list.length, 'number');
    for (let at = 0; at < count; at++) {
      if (!Number.isFinite(list[at]))
        return Array.from(list, (time, index) => this.read(time, `times[${index}]`));
    }
    return list as ArrayLike<number>;
  }
}

function refuseLate(time: number, now: number): never {
  return refuse('time', `at least now (${now}) unless late is 'clamp' or 'drop'`, time, 'number');
}
