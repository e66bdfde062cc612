/** Creates and deletes a topic's streams. */
import type { StreamConfig } from '@nats-io/jetstream';
import { TopicError } from './errors';
import { checkpointsPlace, recordsPlace, settingsPlace } from './layout';
import { apiCode, ifStreamExists, WRONG_LAST_SEQUENCE, type Link } from './link';
import { checkAgreement, decodeSettings, encodeSettings, withDefaults, type Settings } from './settings';

const STREAM_NAME_IN_USE = 10058;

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
      link.js
        .publish(subject, text, { expect: { lastSubjectSequence: seq - 1 } })
        .catch(ignore(WRONG_LAST_SEQUENCE)),
    );
  const create = (config: Partial<StreamConfig> & { name: string }): Promise<unknown> =>
    link.retry(() => link.manager.streams.add(config).catch(ignore(STREAM_NAME_IN_USE)));

  let text = await read(1);
  if (text === undefined && mayCreate && given.window) {
    await create({ name: stream, subjects: [subject], num_replicas: given.replicas ?? 1 });
    await write(1, encodeSettings(withDefaults(given.window, given)));
    text = await read(1);
  }
  if (text === undefined) {
    const remedy = mayCreate ? 'give a window to create it' : 'a producer or a worker creates it';
    throw new TopicError('settings', `there is no topic "${name}" on this server; ${remedy}`);
  }
  const settings = decodeSettings(text);
  checkAgreement(name, settings, given);
  if ((await read(2)) !== undefined) return settings;

  for (const partition of allPartitions(settings)) {
    const records = recordsPlace(name, partition);
    const checkpoints = checkpointsPlace(name, partition);
    const common = { num_replicas: settings.replicas, allow_direct: true };
    const age = Math.round(settings.retention) * 1e6;
    await create({ ...common, name: records.stream, subjects: [records.subject], max_age: age });
    await create({ ...common, name: checkpoints.stream, subjects: [`${checkpoints.subject}.*`] });
  }
  await write(2, 'ready');
  return settings;
}

export async function deleteStreams({ link, name, settings }: Site): Promise<void> {
  const places = allPartitions(settings).flatMap((at) => [
    recordsPlace(name, at),
    checkpointsPlace(name, at),
  ]);
  // The settings go last, so that a deletion that was cut short can be done again.
  for (const { stream } of [...places, settingsPlace(name)]) {
    await link.retry(() => ifStreamExists(link.manager.streams.delete(stream)));
  }
}

function ignore(code: number): (error: unknown) => void {
  return (error) => {
    if (apiCode(error) !== code) throw error;
  };
}
