import { describe, expect, it } from 'vitest';
import { noProgram } from '../../../test/needs';
import {
  answers,
  embedded,
  PATIENT,
  publish,
  records,
  SETTINGS,
  unreliable,
  until,
  useServer,
} from '../test/fixture';
import { CheckpointLog } from './checkpoint-log';
import { Link } from './link';

const ONE = { ...SETTINGS, partitions: 1 };

describe.skipIf(noProgram('nats-server'))('recovery', () => {
  const site = useServer('max_payload: 8192');

  /** A topic of one partition, whose worker has counted `count` records and stopped. */
  async function counted(count, options = {}) {
    const topic = await site.open({ ...ONE, ...options });
    const worker = await topic.work();
    await publish(topic, records(0, count), { id: 'p' });
    await topic.query(PATIENT);
    await worker.stop();
    return topic;
  }

  it('counts a batch once when its confirmation is lost', async () => {
    let confirmations = 0;
    const proxy = await unreliable(
      site.server,
      (text) => /"stream":"scubed_records.*"seq"/.test(text) && ++confirmations % 9 === 2,
    );
    const topic = await site.open();
    await topic.work();
    await publish(await site.open({ name: topic.name, servers: proxy.url }), records(0, 2000));
    const answer = await topic.query(PATIENT);
    expect(answer.skipped.repeated).toBeGreaterThan(0);
    expect(answers(answer.frequencies)).toEqual(embedded(records(0, 2000)));
  });

  it('keeps its checkpoints whole when confirmations and deliveries to a worker are lost', async () => {
    let [confirmations, deliveries] = [0, 0];
    const proxy = await unreliable(site.server, (text) => {
      if (/"stream":"scubed_checkpoints.*"seq"/.test(text)) return [2, 4].includes(++confirmations);
      return text.includes('"producer"') && ++deliveries === 2;
    });
    const topic = await site.open(ONE);
    await publish(topic, records(0, 4000));
    await (await site.open({ ...ONE, name: topic.name, servers: proxy.url })).work({ onWarning: Boolean });
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 4000), ONE));
    await publish(topic, records(4000, 4100));
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 4100), ONE));
    expect(Math.min(confirmations - 4, deliveries - 2)).toBeGreaterThan(0);
  });

  it('hands a partition to the newer of two workers, and leaves the older its others', async () => {
    const topic = await site.open();
    const warnings = [];
    const older = await topic.work({ checkpointEvery: 1, onWarning: (...warning) => warnings.push(warning) });
    const superseded = expect(older.done).rejects.toMatchObject({ code: 'superseded' });
    const publishing = publish(topic, records(0, 8000));
    await topic.work({ partitions: [1], checkpointEvery: 1 });
    await until(() => older.partitions.join() === '0');
    expect(warnings).toEqual([['another worker took it over', 1]]);
    await topic.work({ partitions: [0] });
    await Promise.all([superseded, publishing]);
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 8000)));
  });

  it('fences a writer in the middle of a checkpoint, and keeps no more than two', async () => {
    const topic = await counted(3000);
    const link = await Link.open({ servers: site.server.url, timeout: '30s' });
    const [older, newer] = [0, 1].map(
      () => new CheckpointLog({ link, name: topic.name, settings: topic.settings }, 0),
    );
    try {
      const state = older.decode(await older.download());
      await older.claim();
      for (let round = 0; round < 5; round++) await older.save(state);
      const { chunks } = await older.latest();
      expect((await site.streams.info(`scubed_checkpoints_0_${topic.name}`)).state.messages).toBe(
        2 * (chunks + 1),
      );

      state.skipped.malformed = 99;
      // One connection keeps its order, so the claim lands between the first chunk and the second.
      await Promise.all([
        expect(older.save(state)).rejects.toMatchObject({ code: 'superseded' }),
        newer.claim(),
      ]);
    } finally {
      await link.close();
    }
    const answer = await topic.query({ wait: 0 });
    expect(answer.skipped.malformed).toBe(0);
    expect(answers(answer.frequencies)).toEqual(embedded(records(0, 3000), ONE));
  });

  it('says so when retention has overtaken a checkpoint, until the window has moved past the loss', async () => {
    const topic = await counted(100, { retention: '1s' });
    await publish(topic, records(100, 200));
    await until(async () => (await site.streams.info(`scubed_records_0_${topic.name}`)).state.messages === 0);
    await expect(topic.query({ wait: 0 })).rejects.toThrow(/behind: .*already removed \d/);
    await site.streams.update(`scubed_records_0_${topic.name}`, { max_age: 0 });

    const warnings = [];
    await topic.work({ onWarning: (message) => warnings.push(message) });
    await expect(topic.query(PATIENT)).rejects.toThrow(/partition 0 is lossy/);
    expect(warnings).toEqual([expect.stringMatching(/messages \d+ to \d+ were removed/)]);
    await publish(topic, records(200, 300));
    await expect(topic.query(PATIENT)).rejects.toThrow(/partition 0 is lossy/);
    await publish(topic, records(9000, 9020));
    expect((await topic.query(PATIENT)).frequencies.count().value).toBe(20);
  });

  it.each(['middle', 'end'])('says so when a message is gone from the %s of a stream', async (place) => {
    const topic = await site.open(ONE);
    await publish(topic, records(0, 400));
    const { config, state } = await site.streams.info(`scubed_records_0_${topic.name}`);
    await site.streams.deleteMessage(config.name, place === 'end' ? state.last_seq : 2);
    await topic.work({ onWarning: Boolean });
    await expect(topic.query(PATIENT)).rejects.toThrow(/partition 0 is lossy/);
  });

  it('notices a stream that was replaced, even one that has grown as long again', async () => {
    const topic = await counted(10);
    const { config } = await site.streams.info(`scubed_records_0_${topic.name}`);
    await site.streams.delete(config.name);
    await site.streams.add(config);
    await expect(topic.query({ wait: 0 })).rejects.toThrow(/lossy: its stream has lost/);
    await publish(topic, records(0, 20), { id: 'p' });
    await expect(topic.query({ wait: 0 })).rejects.toThrow(/lossy: its stream has lost/);
    await topic.work({ checkpointEvery: 5, onWarning: Boolean });
    await until(async () => (await topic.query({ partial: true })).seen === 20);
  });

  it('names a damaged checkpoint, and rebuilds it once it is purged', async () => {
    const topic = await counted(3000);
    const stream = `scubed_checkpoints_0_${topic.name}`;
    const { state } = await site.streams.info(stream);
    await site.streams.deleteMessage(stream, state.last_seq - 1);
    await expect(topic.query({ wait: 0 })).rejects.toThrow(/0 is missing: .*cannot be used/);
    await expect(topic.work()).rejects.toThrow(`purge the stream ${stream}`);
    await site.send(`scubed.${topic.name}.checkpoints.0.commit`, '{"version":2}');
    await expect(topic.work()).rejects.toThrow(/version 2, newer/);
    await site.streams.purge(stream);
    await topic.work();
    expect(answers((await topic.query(PATIENT)).frequencies)).toEqual(embedded(records(0, 3000), ONE));
  });

  it('sends what was begun while the connection was down', async () => {
    let down = false;
    let refused = 0;
    const proxy = await unreliable(site.server, () => down && ++refused > 0);
    const topic = await site.open({ servers: proxy.url });
    await topic.work({ onWarning: Boolean });
    down = true;
    const first = publish(topic, records(0, 1));
    await until(() => refused > 1);
    const second = publish(topic, { keys: Array(3000).fill('a'), times: 1 });
    down = false;
    await Promise.all([first, second]);
    expect((await topic.query(PATIENT)).seen).toBe(3001);
  });

  it('fails a producer that cannot deliver, and every later call', async () => {
    const proxy = await unreliable(site.server, () => false);
    const producer = (await site.open({ servers: proxy.url })).producer({ retryFor: 10 });
    await proxy.close();
    void producer.add('a', 1);
    await expect(producer.flush()).rejects.toThrow(/gave up on the NATS server at 127\.0\.0\.1/);
    await expect(producer.add('a', 2)).rejects.toMatchObject({ code: 'unreachable' });
    expect(producer.published).toBe(0);
  });
});
