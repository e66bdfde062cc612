import { feed } from '@scubed/estimators';
import { describe, expect, it } from 'vitest';
import { noProgram } from '../../../test/needs';
import {
  answers,
  embedded,
  PATIENT,
  publish,
  records,
  SETTINGS,
  startingLine,
  until,
  useServer,
} from '../test/fixture';
import { openTopic, partitionOf } from '.';
import { encodeBatch } from './message';

const statuses = (answer) => answer.partitions.map(({ status }) => status);
const keyIn = (partition) => [...'abcdefgh'].find((key) => partitionOf(key, 2) === partition);
const NOW = { wait: 0, partial: true };

describe.skipIf(noProgram('nats-server'))('a topic', () => {
  // So small a limit that batches and checkpoints take many messages.
  const site = useServer('max_payload: 8192');

  it('answers as embedded estimators do, when fed from a stream under back-pressure', async () => {
    const settings = { ...SETTINGS, size: 128 };
    const topic = await site.open(settings);
    await Promise.all([topic.work({ partitions: [0] }), topic.work({ partitions: [1] })]);
    const { keys, times } = records(0, 12_000);
    const producer = topic.producer();
    let ahead = 0;
    await feed(producer, times, {
      add(at) {
        ahead = Math.max(ahead, at - producer.published);
        return producer.add(keys[at], at);
      },
    });
    await producer.flush();
    expect(ahead).toBeLessThan(1500);
    const answer = await topic.query(PATIENT);
    expect(answer).toMatchObject({ complete: true, seen: 12_000, now: 11_999, lateItems: 0 });
    expect(answer.frequencies.moment(2).exact).toBe(false);
    expect(answers(answer.frequencies)).toEqual(embedded({ keys, times }, settings));
    const commit = await site.streams.getMessage(`scubed_checkpoints_0_${topic.name}`, {
      last_by_subj: `scubed.${topic.name}.checkpoints.0.commit`,
    });
    expect(commit.string()).toMatch(/^{"version":1,"first":\d+,"chunks":[2-9],"sequence":\d+}$/);
  });

  it('sends a lone record unasked, keeps key types apart, and stores checkpoints unasked', async () => {
    const topic = await site.open();
    await topic.work({ checkpointEvery: 10 });
    const producer = topic.producer({ clock: () => 5, linger: 1 });
    for (const key of [1, '1', 1n, 1n]) void producer.add(key);
    await until(() => producer.published === 4);
    const query = { last_by_subj: `scubed.${topic.name}.checkpoints.${partitionOf(1, 2)}.commit` };
    await until(() =>
      site.streams.getMessage(`scubed_checkpoints_${partitionOf(1, 2)}_${topic.name}`, query),
    );
    const { frequencies } = await topic.query(PATIENT);
    expect(frequencies.top().map(({ key, count }) => [key, count.value])).toEqual([
      [1n, 2],
      [1, 1],
      ['1', 1],
    ]);
  });

  it('tells idle partitions from those that are missing or behind', async () => {
    const topic = await site.open();
    expect(await topic.query({ wait: 0 })).toMatchObject({ complete: true, seen: 0, now: undefined });
    await publish(topic, { keys: [keyIn(1)], times: [1] });
    await expect(topic.query({ wait: 20 })).rejects.toMatchObject({
      code: 'incomplete',
      message: expect.stringMatching(/partition 1 is missing: .*1 message is not counted, and no worker/),
    });
    const worker = await topic.work();
    await topic.query(PATIENT);
    await worker.stop();
    expect(statuses(await topic.query({ wait: 0 }))).toEqual(['current', 'current']);
    expect((await topic.query({ clock: () => 6000 })).frequencies.count().value).toBe(0);

    await publish(topic, { keys: [keyIn(1)], times: [2] });
    const part = await topic.query(NOW);
    expect(part).toMatchObject({ complete: false, seen: 1, partitions: [{ pending: 0 }, { pending: 1 }] });
    expect(statuses(part)).toEqual(['current', 'behind']);

    await site.streams.delete(`scubed_records_0_${topic.name}`);
    const reopened = await site.open({ name: topic.name });
    await expect(reopened.query({ wait: 0 })).rejects.toThrow(/0 is missing: .*deleted[^]*1 is behind/);
  });

  it('counts and skips malformed messages', async () => {
    const topic = await site.open();
    const warnings = [];
    await topic.work({ onWarning: (...warning) => warnings.push(warning) });
    const good = { producer: 'x', first: 0, keys: [keyIn(0)], times: [1] };
    const faults = [{ times: [] }, { times: [NaN] }, { keys: [null] }, { keys: [keyIn(1)] }, { first: -1 }];
    const bad = ['', '\x1b[2J', 'null', '[]', Buffer.from([0xff])];
    bad.push(...faults.map((fault) => encodeBatch({ ...good, ...fault })));
    for (const data of [...bad, encodeBatch(good)]) await site.send(`scubed.${topic.name}.records.0`, data);
    expect(await topic.query(PATIENT)).toMatchObject({ seen: 1, skipped: { malformed: bad.length } });
    expect(warnings[0]).toEqual(['skipped malformed message 1: its first line is not JSON in UTF-8', 0]);
  });

  it("takes in a slow clock's records, and is not thrown by a clock that is far off", async () => {
    const topic = await site.open({ window: { duration: '1h' }, partitions: 1 });
    await topic.work({ onWarning: () => undefined });
    const now = Date.now();
    for (const offset of [0, 1e10, -3000, -1e10, 1])
      await publish(topic, { keys: ['a'], times: [now + offset] });
    const answer = await topic.query(PATIENT);
    expect(answer).toMatchObject({ now: now + 1, seen: 3, lateItems: 2, skipped: { future: 1, expired: 1 } });
    expect(answer.frequencies.count().value).toBe(3);
  });

  it('counts nothing twice when a producer runs again under its id', async () => {
    const topic = await site.open();
    await topic.work();
    await publish(topic, records(0, 700), { id: 'file' });
    await publish(topic, records(0, 2000), { id: 'file' });
    const answer = await topic.query(PATIENT);
    expect(answer.skipped.repeated).toBe(700);
    expect(answers(answer.frequencies)).toEqual(embedded(records(0, 2000)));
  });

  it.each([
    ['by its message id', undefined],
    ['by a search, where the stream forgets ids early', 1e8],
  ])(
    'counts each record once when a longer input sorts differently, and finds its first run %s',
    async (_, duplicate_window) => {
      const topic = await site.open({ size: 4096 });
      for (const at of duplicate_window ? [0, 1] : []) {
        await site.streams.update(`scubed_records_${at}_${topic.name}`, { duplicate_window });
      }
      await topic.work();
      const { keys, times } = records(0, 1500);
      const early = (_, at) => at < 600 || (at < 900 && at % 3 === 0);
      await publish(topic, { keys: keys.filter(early), times: times.filter(early) }, { id: 'file' });
      await publish(topic, { keys: ['other'], times: [0] });
      for (let run = 0; run < 2; run++) await publish(topic, { keys, times }, { id: 'file' });
      const { top } = await topic.summary({ ...PATIENT, top: 30 });
      expect((await topic.query(PATIENT)).seen).toBe(1501);
      expect(top.map(({ count }) => count.value)).toEqual(
        top.map(({ key }) => keys.filter((one) => one === key).length),
      );
    },
  );

  it('counts the same keys at other times, unless a clock timed both runs', async () => {
    const topic = await site.open();
    await topic.work();
    const { keys, times } = records(0, 600);
    const later = times.map((time) => time + 600);
    for (const own of [times, later, later]) await publish(topic, { keys, times: own }, { id: 'own' });
    expect((await topic.summary(PATIENT)).seen).toBe(1200);
    for (const now of [1300, 1400]) await publish(topic, { keys }, { id: 'clock', clock: () => now });
    expect((await topic.summary(PATIENT)).seen).toBe(1800);
    const refusal = /\(--id\).*a clock timed the records of one run/;
    await expect(publish(topic, { keys, times }, { id: 'clock' })).rejects.toThrow(refusal);
    await expect(publish(topic, { keys }, { id: 'own', clock: () => 1500 })).rejects.toThrow(refusal);
  });

  it('refuses a resend that it cannot compare, and takes one whose times come from a clock', async () => {
    const topic = await site.open({ partitions: 1 });
    await topic.work();
    const { keys, times } = records(0, 600);
    for (const time of [1, 2]) await publish(topic, { keys, times: time }, { id: 'file' });
    expect((await topic.summary(PATIENT)).seen).toBe(600);
    const stream = `scubed_records_0_${topic.name}`;
    await publish(topic, { keys, times }, { id: 'log' });
    await topic.summary(PATIENT);
    await site.streams.purge(stream, { keep: 2 });
    const swapped = { keys: keys.with(590, 'new'), times };
    await expect(publish(topic, swapped, { id: 'log' })).rejects.toThrow(
      /id "log" \(--id\).*no longer holds all/,
    );
    await expect(publish(topic, swapped, { id: 'file' })).rejects.toThrow(
      /id "file" \(--id\).*no longer holds/,
    );
    expect((await topic.summary(PATIENT)).seen).toBe(1200);
  });

  it('agrees on one set of settings, however many race to create it', async () => {
    const urls = await startingLine(Array(3).fill(site.server));
    const racers = urls.map((servers, at) =>
      site.open({ servers, name: 'race', partitions: at + 1, seed: undefined }),
    );
    const outcomes = await Promise.allSettled(racers);
    const [winner, ...others] = outcomes.filter(({ status }) => status === 'fulfilled');
    expect(others).toEqual([]);
    expect(outcomes.find(({ reason }) => reason).reason.message).toMatch(/"race" has partitions \d, not \d/);
    const plain = { servers: site.server.url, name: 'race' };
    await expect(openTopic({ ...plain, window: { duration: '1m' } })).rejects.toThrow(
      'window 5000 ms, not 60000 ms',
    );
    const joined = await openTopic(plain);
    expect(joined.settings).toEqual(winner.value.settings);
    await joined.delete();
    expect((await site.streams.names().next()).filter((name) => name.endsWith('race'))).toEqual([]);
    await expect(openTopic(plain)).rejects.toThrow(/no topic "race".*give a window/);
    await expect(openTopic({ ...plain, ...SETTINGS, create: false })).rejects.toMatchObject({
      code: 'settings',
    });
  });

  it('refuses bad options and records, and sends none of a refused batch', async () => {
    await expect(site.open({ window: { items: 9 } })).rejects.toThrow(/time window, since the last n items/);
    await expect(site.open({ name: 'a.>' })).rejects.toThrow(/name must be .*"a\.>"/);
    await expect(site.open({ partitions: 0 })).rejects.toThrow(/partitions must be .* 1 to 1024; got 0/);
    const topic = await site.open();
    await expect(topic.work({ partitions: [2] })).rejects.toThrow(/0 to 1; got 2/);
    const producer = topic.producer({ linger: '1h' });
    expect(() => producer.add('a')).toThrow(/time is missing/);
    expect(() => producer.addMany(['a', {}], 1)).toThrow(/key must be a string/);
    expect(() => producer.addMany(['a', 'b'], [1, NaN])).toThrow(/finite/);
    expect(() => producer.add('x'.repeat(2000), 1)).toThrow(/at most 1235 characters/);
    void producer.add('\0'.repeat(1235), 1);
    await topic.close();
    expect(producer.published).toBe(1);
    await expect(producer.add('a', 1)).rejects.toMatchObject({ code: 'closed' });
  });
});

describe.skipIf(noProgram('nats-server'))('a topic of the default size', () => {
  const site = useServer();

  it("stores checkpoints that are larger than the server's message limit", async () => {
    const settings = { window: { duration: '1h' }, partitions: 1, size: 4096, seed: 7 };
    const topic = await site.open(settings);
    await topic.work();
    const { keys, times } = records(0, 30_000);
    const long = { keys: keys.map((key, at) => `${key}/${at % 20_000}`.padEnd(80, '.')), times };
    await publish(topic, long);
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(long, settings));
    const last_by_subj = `scubed.${topic.name}.checkpoints.0.commit`;
    const commit = await site.streams.getMessage(`scubed_checkpoints_0_${topic.name}`, { last_by_subj });
    expect(commit.json().chunks).toBeGreaterThan(1);
  });
});
