/** Creates and deletes a topic's streams. */
import type { StreamConfig } from '@nats-io/jetstream';
import { TopicError } from './errors';
import { apiCode, ifStreamExists, lostRace, MAX_BYTES_REQUIRED, STREAM_NAME_IN_USE, unless } from './faults';
import { checkpointsPlace, isStreamOf, recordsPlace, settingsPlace } from './layout';
import type { Link } from './link';
import { defaultMaxBytes, readQuota, requiredBytes } from './quota';
import {
  checkAgreement,
  decodeSettings,
  encodeSettings,
  LEAST_BYTES,
  partitionBytes,
  withDefaults,
  type Settings,
} from './settings';

/** What producers, workers and queries share. */
export interface Site {
  link: Link;
  name: string;
  settings: Settings;
}

export function allPartitions({ partitions }: Settings): number[] {
  return Array.from({ length: partitions }, (_, partition) => partition);
}

/**
 * Reads a topic's settings, and creates the topic if there is none. Any number of processes may race here,
 * or die here: message 1 of the settings stream decides the settings, and message 2 says that all streams
 * were made. After that none is made again, since a new, empty stream would hide that one was deleted.
 */
export async function provision(
  link: Link,
  name: string,
  given: Partial<Settings>,
  mayCreate: boolean,
): Promise<Settings> {
  const { stream, subject } = settingsPlace(name);
  const read = async (seq: number): Promise<string | undefined> =>
    (await link.retry(() => ifStreamExists(link.manager.streams.getMessage(stream, { seq }))))?.string();
  const write = (seq: number, text: string): Promise<unknown> =>
    link.retry(() =>
      unless(lostRace, link.js.publish(subject, text, { expect: { lastSubjectSequence: seq - 1 } })),
    );

  let text = await read(1);
  if (text === undefined && mayCreate && given.window) {
    const wanted = withDefaults(given.window, given);
    const maxBytes = given.maxBytes ?? defaultMaxBytes(await readQuota(link, name, wanted), wanted);
    await create(link, { name: stream, subjects: [subject], num_replicas: wanted.replicas }, LEAST_BYTES);
    // The winner of a race may not have stored its message yet.
    const deadline = performance.now() + link.retryFor;
    for (let pause = 0; text === undefined && (!pause || performance.now() < deadline); pause = 100) {
      await link.changed.wait(pause);
      await write(1, encodeSettings({ ...wanted, maxBytes }));
      text = await read(1);
    }
  }
  if (text === undefined) {
    const remedy = mayCreate ? 'give a window to create it' : 'a producer or a worker creates it';
    throw new TopicError('settings', `there is no topic "${name}" on this server; ${remedy}`);
  }
  const settings = decodeSettings(text);
  checkAgreement(name, settings, given);
  if ((await read(2)) !== undefined) return settings;

  try {
    await createPartitions({ link, name, settings });
    await write(2, 'ready');
  } catch (error) {
    if (!(error instanceof TopicError)) throw error;
    const needs = `the topic "${name}" needs ${2 * settings.partitions + 1} streams, and is half made`;
    const remedy = `open it again to finish it, or remove it with: scubed nats delete ${name} --yes`;
    throw new TopicError(error.code, `${error.message}; ${needs}: ${remedy}`);
  }
  return settings;
}

async function createPartitions({ link, name, settings }: Site): Promise<void> {
  const required = requiredBytes(await readQuota(link, name, settings), settings);
  const { DiscardPolicy } = link.clients.jetstream;
  // A full stream refuses messages. To drop its oldest would lose records, or the only checkpoint.
  const common = { num_replicas: settings.replicas, allow_direct: true, discard: DiscardPolicy.New };
  const age = Math.round(settings.retention) * 1e6;
  const limits = { max_age: age, ...(settings.maxBytes && { max_bytes: partitionBytes(settings) }) };
  for (const partition of allPartitions(settings)) {
    const records = recordsPlace(name, partition);
    const checkpoints = checkpointsPlace(name, partition);
    const config = { ...common, ...limits, name: records.stream, subjects: [records.subject] };
    // A producer that is run again finds its first batch by that message's id.
    await create(link, { ...config, duplicate_window: age }, required.records).catch((error: unknown) => {
      if (!/duplicates window/.test(String(error))) throw error;
      return create(link, config, required.records);
    });
    const subjects = [`${checkpoints.subject}.*`];
    await create(link, { ...common, name: checkpoints.stream, subjects }, required.checkpoints);
  }
}

/** Makes a stream unless it is there. It gets `requiredBytes` as its limit if the account insists on one. */
function create(
  link: Link,
  config: Partial<StreamConfig> & { name: string },
  requiredBytes: number,
): Promise<unknown> {
  const { streams } = link.manager;
  return link.retry(async () => {
    try {
      const made = await unless((error) => apiCode(error) === MAX_BYTES_REQUIRED, streams.add(config));
      return made ?? (await streams.add({ ...config, max_bytes: requiredBytes }));
    } catch (error) {
      if (apiCode(error) === STREAM_NAME_IN_USE) return;
      // The server may hold a racer's copy of this very stream against the account's limits or its subjects.
      if (apiCode(error) === undefined || !(await streams.info(config.name).catch(() => false))) throw error;
    }
  });
}

export function streamsOf({ name, settings }: Site): string[] {
  const places = allPartitions(settings).flatMap((at) => [
    recordsPlace(name, at),
    checkpointsPlace(name, at),
  ]);
  return [settingsPlace(name), ...places].map(({ stream }) => stream);
}

/** The streams of a topic that are on the server, whatever has become of its settings. */
export function findStreams(link: Link, name: string): Promise<string[]> {
  return link.retry(async () => {
    const found: string[] = [];
    for await (const stream of link.manager.streams.names()) if (isStreamOf(name, stream)) found.push(stream);
    return found;
  });
}

export async function deleteStreams(link: Link, name: string, streams: string[]): Promise<void> {
  // The settings go last, so that nobody makes the topic anew around what is left of it.
  const isLast = (stream: string): number => Number(stream === settingsPlace(name).stream);
  for (const stream of [...streams].sort((a, b) => isLast(a) - isLast(b))) {
    await link.retry(() => ifStreamExists(link.manager.streams.delete(stream)));
  }
}
