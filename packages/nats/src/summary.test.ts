import { estimateQuantile } from '@scubed/estimators';
import { StateReader } from '@scubed/sampler/internal';
import { describe, expect, it } from 'vitest';
import { noProgram } from '../../../test/needs';
import { embedded, PATIENT, publish, records, rewriting, SETTINGS, until, useServer } from '../test/fixture';
import { partitionOf } from '.';
import { addUp, checkQuestions, partOf } from './answers';
import { Counters } from './counters';
import { withDefaults } from './settings';

const ASKED = { ...PATIENT, orders: [2, 3], top: 20 };
const said = ({ count, moments, entropy, top }) => [count, ...moments, entropy, top];
const each = (field, { partitions }) => partitions.map((report) => report[field]);
const exactly = (value) => ({ value, low: value, high: value, exact: true });
const keyIn = (partition) => [...'abcdefgh'].find((key) => partitionOf(key, 2) === partition);

describe.skipIf(noProgram('nats-server'))('a summary', () => {
  const site = useServer('max_payload: 16384');

  it('equals embedded estimators, from workers, from checkpoints, and from both', async () => {
    const topic = await site.open();
    const workers = [await topic.work({ partitions: [0] }), await topic.work({ partitions: [1] })];
    await publish(topic, records(0, 8000));
    for (const sources of ['worker,worker', 'worker,checkpoint', 'checkpoint,checkpoint']) {
      const summary = await topic.summary(ASKED);
      expect(each('source', summary).join()).toBe(sources);
      expect(summary).toMatchObject({ complete: true, seen: 8000, now: 7999, total: undefined });
      expect(said(summary)).toEqual(embedded(records(0, 8000)));
      const query = { last: 3000, method: 'ams', confidence: 0.8 };
      const { frequencies } = await topic.query(PATIENT);
      expect((await topic.summary({ ...ASKED, ...query })).moments[1]).toEqual(frequencies.moment(3, query));
      await workers.pop()?.stop();
    }
  });

  it('reads an idle partition as of the latest time in another, or of a clock, and moves neither', async () => {
    const topic = await site.open();
    await topic.work();
    expect(await topic.summary(PATIENT)).toMatchObject({ now: undefined, count: exactly(0), top: [] });
    await publish(topic, { keys: [keyIn(0), keyIn(0), keyIn(1)], times: [1, 2000, 6000] });
    expect((await topic.summary(PATIENT)).count).toEqual(exactly(2));
    expect((await topic.summary({ ...PATIENT, clock: () => 8000 })).count).toEqual(exactly(1));
    expect(each('now', await topic.summary(PATIENT))).toEqual([2000, 6000]);
    const producer = topic.producer();
    producer.advance(12_000);
    await producer.flush();
    expect(await topic.summary(PATIENT)).toMatchObject({ now: 12_000, seen: 3, count: exactly(0) });
  });

  it('holds all that came before it, as of one time, while records pour in', async () => {
    const topic = await site.open({ partitions: 4, size: 4096, window: { duration: 1000 } });
    await topic.work();
    const producer = topic.producer({ linger: 1 });
    let [sent, done] = [0, false];
    const pouring = (async () => {
      for (; !done; sent += 20) {
        await producer.addMany(records(sent, sent + 20).keys, records(sent, sent + 20).times);
        await producer.flush();
      }
    })();
    await until(() => sent > 1200);
    for (let round = 0; round < 8; round++) {
      const before = sent;
      const { now, count, partitions } = await topic.summary(PATIENT);
      const { keys, times } = records(now - 999, now + 1);
      const inside = keys.filter((key, at) => times[at] <= partitions[partitionOf(key, 4)].now);
      expect(count).toEqual(exactly(inside.length));
      expect(partitions.reduce((sum, { seen }) => sum + seen, 0)).toBeGreaterThanOrEqual(before);
    }
    done = true;
    await pouring;
  });

  it('names partitions that are missing, behind or lossy, as a query does', async () => {
    const topic = await site.open();
    await publish(topic, { keys: [keyIn(1)], times: [1] });
    await expect(topic.summary({ wait: 0 })).rejects.toThrow(/1 is missing: .*no worker answers/);
    const worker = await topic.work({ checkpointEvery: '1h', onWarning: Boolean });
    await topic.summary(PATIENT);
    await worker.stop();
    await publish(topic, { keys: [keyIn(1)], times: [2] });
    const part = await topic.summary({ wait: 0, partial: true });
    expect(part).toMatchObject({ complete: false, count: exactly(1) });
    expect(each('status', part)).toEqual(['current', 'behind']);
    await site.streams.purge(`scubed_records_1_${topic.name}`);
    await topic.work({ onWarning: Boolean });
    await expect(topic.summary(PATIENT)).rejects.toThrow(/partition 1 is lossy/);
  });

  it('goes to the checkpoint for an answer that is too large or garbled, and a worker outlives junk', async () => {
    const topic = await site.open({ partitions: 1, size: 4096 });
    await topic.work();
    // This shares the worker's connection, so the server then knows of the worker's subscription.
    await topic.summary(PATIENT);
    for (const junk of ['', 'null', '{"version":9}', '{"version":1,"step":"answer"}']) {
      expect((await site.send(`scubed.${topic.name}.summary.0`, junk)).data).toHaveLength(0);
    }
    await publish(topic, records(0, 3000));
    const long = await topic.summary({ ...PATIENT, top: 1000 });
    expect([each('source', long), long.top.length]).toEqual([
      ['checkpoint'],
      new Set(records(0, 3000).keys).size,
    ]);
    const proxy = await rewriting(site.server, (body) => body.replace('entropy', 'entropz'));
    const behind = await site.open({ name: topic.name, partitions: 1, size: 4096, servers: proxy.url });
    expect(await behind.summary(PATIENT)).toMatchObject({
      entropy: long.entropy,
      partitions: [{ source: 'checkpoint' }],
    });
  });

  it('refuses bad questions before it asks', async () => {
    const topic = await site.open();
    await expect(topic.summary({ orders: [-1] })).rejects.toThrow(/order must be/);
    await expect(topic.summary({ last: '1h' })).rejects.toThrow(/last must be at most/);
    await expect(topic.summary({ quantiles: [0.5] })).rejects.toThrow(/carry values/);
    await expect(site.open({ name: topic.name, carry: ['distinct'] })).rejects.toThrow(
      /does not carry distinct/,
    );
    expect(() => topic.producer().add({ key: 'a', weight: 2 }, 1)).toThrow(/does not carry weights/);
  });

  it('keeps frequencies within a memory budget, in place of a size', async () => {
    await expect(site.open({ size: 64, memory: '64kB' })).rejects.toThrow(/size must be left out/);
    const topic = await site.open({ size: undefined, memory: '64kB' });
    await expect(site.open({ name: topic.name, size: undefined, memory: '1MB' })).rejects.toThrow(
      /memory 64000, not 1000000/,
    );
    const producer = topic.producer();
    await producer.addMany(
      Array.from({ length: 900 }, (_, at) => (at % 3 === 0 ? 'a' : `k${at % 50}`)),
      1,
    );
    await producer.flush();
    await topic.work();
    const top = [{ key: 'a', count: exactly(300) }];
    expect([
      (await topic.summary({ ...PATIENT, top: 1 })).top,
      (await topic.query(PATIENT)).frequencies.top(1),
    ]).toEqual([top, top]);
    const counters = new Counters(topic.settings, 0);
    expect(counters.frequencies.memory).toBe(64_000);
    expect(
      () => new Counters({ ...topic.settings, memory: 99_000 }, 0, new StateReader(counters.save())),
    ).toThrow(/estimator/);
  });

  it('carries weights, distinct keys and values, through a change of worker', async () => {
    const topic = await site.open({ carry: ['values', 'distinct', 'weights'] });
    const producer = topic.producer();
    expect(() => producer.add('a', 1)).toThrow(/weight must be given, since the topic carries weights/);
    expect(() => producer.addMany({ keys: ['a', 'b'], weights: [1, -1], values: [0, 0] }, 1)).toThrow(
      /not negative/,
    );
    const first = await topic.work();
    await producer.addMany({ keys: ['a', 'b', 'a'], weights: [1, 8, 3], values: [40, -10, 30] }, [1, 2, 3]);
    await producer.flush();
    await topic.summary(PATIENT);
    await first.stop();
    await topic.work();
    await producer.add({ key: 'c', weight: 4, value: 20 }, 4);
    await producer.flush();
    expect(await topic.summary({ ...PATIENT, orders: [1, 2], top: 1, quantiles: [0.5, 1] })).toMatchObject({
      count: exactly(4),
      total: exactly(16),
      moments: [exactly(16), exactly(96)],
      entropy: { value: expect.closeTo(1.5, 12) },
      top: [{ key: 'b', count: exactly(8) }],
      distinct: exactly(3),
      quantiles: [exactly(20), exactly(40)],
    });
    const { frequencies, distinct, values, quantiles } = await topic.query(PATIENT);
    expect(quantiles.mean().exact && quantiles.quantile(0.5)).toEqual(exactly(20));
    expect([frequencies.moment(2), distinct.distinct(), estimateQuantile(values, 0.5)]).toEqual(
      [96, 3, 20].map(exactly),
    );
    expect((await topic.summary({ ...PATIENT, quantiles: [0.5], clock: () => 9000 })).quantiles).toEqual([]);
  });
});

describe("the partitions' parts", () => {
  it('give percentiles from bins, through a checkpoint, unless a partition has only a sample', () => {
    const numbers = Array.from({ length: 30_000 }, (_, at) => at);
    const settings = withDefaults({ duration: 20_000 }, { size: 64, seed: 1, carry: ['values'] });
    const asked = checkQuestions({ quantiles: [0.999], orders: [], top: 0, last: 10_000 }, settings);
    const counters = [0, 1].map((partition) => new Counters(settings, partition));
    const batch = {
      keys: numbers,
      times: numbers,
      values: numbers.map((at) => 1 / (1 + ((at * 7919) % 10_000))),
    };
    for (const at of numbers) counters[Number(at % 10 === 0)].add(batch, at);
    const ask = (without) => {
      const saved = counters.map((one, at) => new StateReader({ ...one.save(), ...(at === 1 && without) }));
      const parts = saved.map((state, at) => partOf(new Counters(settings, at, state), asked, 29_999));
      return addUp(parts, asked, settings).quantiles[0];
    };
    const { value, low, high } = ask({});
    expect([low <= 1 / 11, 1 / 11 <= high, Math.abs(11 * value - 1) < 0.11]).toEqual([true, true, true]);
    expect(high).toBeLessThan(0.12);
    expect(ask({ quantiles: undefined }).high).toBe(Infinity);
  });

  it('give intervals that cover the sampled quantiles and distinct keys of unequal partitions', () => {
    // Partition 0 has nine tenths of the records, and the low values. Equal shares would put p50 at 4500.
    const [length, runs] = [5000, 60];
    const numbers = Array.from({ length }, (_, at) => at);
    const batch = { keys: numbers, times: numbers, values: numbers };
    const covered = [0, 0, 0];
    for (let seed = 0; seed < runs; seed++) {
      const settings = withDefaults(
        { duration: length },
        { ...SETTINGS, size: 64, seed, carry: ['distinct', 'values'] },
      );
      const asked = checkQuestions({ quantiles: [0.5, 0.95], orders: [], top: 0 }, settings);
      const counters = [0, 1].map((partition) => new Counters(settings, partition));
      for (const at of numbers) counters[Number(at >= 0.9 * length)].add(batch, at);
      const { quantiles, distinct } = addUp(
        counters.map((one) => ({ ...partOf(one, asked, length - 1), binned: undefined })),
        asked,
        settings,
      );
      [...quantiles, distinct].forEach(({ low, high }, at) => {
        const truth = [2499, 4749, length][at];
        covered[at] += Number(low <= truth && truth <= high);
      });
      expect(quantiles[0].high - quantiles[0].low).toBeLessThan(length / 2);
    }
    for (const hits of covered) expect(hits).toBeGreaterThanOrEqual(0.85 * runs);
  });
});
