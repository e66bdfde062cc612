import { checkMemory } from '@scubed/estimators/internal';
import type { Duration } from '@scubed/sampler';
import {
  checkChoice,
  checkSeed,
  checkWhole,
  checkWindow,
  DEFAULT_SIZE,
  MAX_SIZE,
  parseDuration,
  refuse,
} from '@scubed/sampler/internal';
import { checkVersion, messageOf, TopicError } from './errors';
import { MAX_PARTITIONS } from './layout';

/** `carry` came with version 2, and `memory` with 3. A topic has the lowest that will do, so earlier releases can use it. */
const VERSION = 3;
const CARGO = ['weights', 'distinct', 'values'] as const;
const MINUTE = 60_000;
/** The server counts nanoseconds in 63 bits. */
const LONGEST_RETENTION = 36_500 * 1440 * MINUTE;

/** The least room for one partition's records. */
export const LEAST_BYTES = 2 ** 16;

/** What a topic can carry beside counts. */
export type Cargo = (typeof CARGO)[number];

/** What a topic is created with. On a topic that exists, each may be left out, and must agree if given. */
export interface SettingsOptions {
  /** Needed to create a topic. Count windows do not split over partitions. */
  window?: { duration: Duration };
  /** From 1, the default, to 1024. */
  partitions?: number;
  /** Samples in each partition. Default 4096. */
  size?: number;
  /** In place of `size`: the most memory for each partition's frequencies, in bytes or as text such as `'256kB'`. */
  memory?: number | string;
  /** Random when left out. */
  seed?: number;
  /** How far a record may be ahead of the server's clock. Default: half the window, and at most a minute. */
  skew?: Duration;
  /** How long the server keeps records. Default: two windows, and at least an hour. */
  retention?: Duration;
  /** Copies of each stream in a cluster, from 1, the default, to 5. */
  replicas?: number;
  /**
   * The most bytes of records that the server keeps, over all partitions. Workers remove counted records to
   * make room, and producers wait for it. Default: a quarter of the account's free storage, if that is limited.
   */
  maxBytes?: number;
  /**
   * `'weights'`: each record has a weight, by which keys count. `'distinct'`: the different keys are counted.
   * `'values'`: each record has a number, for quantiles. A topic that exists may carry more than is given.
   */
  carry?: readonly Cargo[];
}

/** A topic's settings as the server holds them, with durations in milliseconds. */
export interface Settings {
  readonly window: { readonly duration: number };
  readonly partitions: number;
  /** Beside `memory`, it is the default, and only of distinct keys and sampled values. */
  readonly size: number;
  readonly memory?: number;
  readonly seed: number;
  readonly skew: number;
  readonly retention: number;
  readonly replicas: number;
  readonly maxBytes?: number;
  readonly carry?: readonly Cargo[];
}

function checkTimeWindow(value: unknown): Settings['window'] {
  const window = checkWindow(value);
  if ('duration' in window) return window;
  const reason = "the last n items of a whole stream are not the last n of each partition's";
  return refuse('window', `a time window, since ${reason}`, value, 'object');
}

function checkRetention(value: unknown): number {
  const retention = parseDuration(value, 'retention');
  if (retention >= 1000 && retention <= LONGEST_RETENTION) return retention;
  return refuse('retention', "from '1s' to '36500d'", value, typeof value);
}

function checkCarry(value: unknown = []): Settings['carry'] {
  if (!Array.isArray(value)) return refuse('carry', "a list such as ['weights', 'distinct']", value);
  for (const cargo of value) checkChoice('each of carry', cargo, CARGO);
  return value.length > 0 ? Object.freeze(CARGO.filter((cargo) => value.includes(cargo))) : undefined;
}

export function carries({ carry }: Partial<Settings>, cargo: Cargo): boolean {
  return carry?.includes(cargo) ?? false;
}

const CHECKS: { [Name in keyof Required<Settings>]: (value: unknown) => Settings[Name] } = {
  window: checkTimeWindow,
  partitions: (value) => checkWhole('partitions', value, 1, MAX_PARTITIONS),
  size: (value) => checkWhole('size', value, 1, MAX_SIZE),
  memory: (value) => (value === undefined ? value : checkMemory(value)),
  seed: (value) => checkSeed(value ?? null),
  skew: (value) => parseDuration(value, 'skew'),
  retention: checkRetention,
  replicas: (value) => checkWhole('replicas', value, 1, 5),
  maxBytes: (value) => (value === undefined ? value : checkWhole('maxBytes', value, LEAST_BYTES)),
  carry: checkCarry,
};
const NAMES = Object.keys(CHECKS) as (keyof Settings)[];

function check(source: SettingsOptions, names: (keyof Settings)[]): Partial<Settings> {
  const entries = names.map((name) => [name, CHECKS[name](source[name])] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The settings that were given, checked. */
export function checkGiven(options: SettingsOptions): Partial<Settings> {
  const { size, memory } = options;
  if (size !== undefined && memory !== undefined)
    refuse('size', 'left out when memory is given', size, typeof size);
  return check(
    options,
    NAMES.filter((name) => options[name] !== undefined),
  );
}

export function withDefaults(window: Settings['window'], given: Partial<Settings>): Settings {
  return {
    window,
    partitions: 1,
    size: DEFAULT_SIZE,
    seed: checkSeed(undefined),
    skew: Math.min(window.duration / 2, MINUTE),
    retention: Math.min(Math.max(2 * window.duration, 60 * MINUTE), LONGEST_RETENTION),
    replicas: 1,
    ...given,
  };
}

/** The room for one partition's records. */
export function partitionBytes({ maxBytes = Infinity, partitions }: Settings): number {
  return Math.max(Math.floor(maxBytes / partitions), LEAST_BYTES);
}

export function checkAgreement(name: string, stored: Settings, given: Partial<Settings>): void {
  const text = (settings: Partial<Settings>, field: keyof Settings): string => {
    const value = field === 'window' ? settings.window?.duration : settings[field];
    return ['window', 'skew', 'retention'].includes(field) ? `${value} ms` : `${value ?? 'none'}`;
  };
  const lacking = given.carry?.filter((cargo) => !carries(stored, cargo)) ?? [];
  if (lacking.length > 0) {
    throw new TopicError(
      'settings',
      `the topic "${name}" does not carry ${lacking.join(' or ')}; choose that when a topic is created, with carry (--carry)`,
    );
  }
  const clashes = NAMES.filter(
    (field) => field !== 'carry' && field in given && text(given, field) !== text(stored, field),
  ).map((field) => `${field} ${text(stored, field)}, not ${text(given, field)}`);
  if (clashes.length === 0) return;
  throw new TopicError(
    'settings',
    `the topic "${name}" has ${clashes.join(', and ')}; leave that out, or use another topic`,
  );
}

export function encodeSettings(settings: Settings): string {
  return JSON.stringify({ version: settings.memory ? 3 : settings.carry ? 2 : 1, ...settings });
}

export function decodeSettings(text: string): Settings {
  try {
    const stored = JSON.parse(text) as Settings & { version: unknown };
    if (stored.version !== 1 && stored.version !== 2) checkVersion('the topic', stored.version, VERSION);
    return Object.freeze(check(stored, NAMES) as Settings);
  } catch (error) {
    if (error instanceof TopicError) throw error;
    throw new TopicError('damaged', `the topic's settings are damaged: ${messageOf(error)}`);
  }
}
