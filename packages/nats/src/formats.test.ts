import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EarlierRun } from './earlier-run';
import { Gate } from './gate';
import { checkpointsPlace, partitionOf, recordsPlace, settingsPlace, wakeSubject } from './layout';
import { decodeBatch, encodeBatch, ENVELOPE_BYTES, recordBytes } from './message';
import { PartitionState } from './partition-state';
import { decodeSettings, encodeSettings } from './settings';

const SETTINGS =
  '{"version":1,"window":{"duration":1000},"partitions":1,"size":2,"seed":7,"skew":500,"retention":3600000,"replicas":1}';
const settings = decodeSettings(SETTINGS);
const message = (producer, first, keys, times) => encodeBatch({ producer, first, keys, times });
const quiet = () => undefined;

describe('stored formats', () => {
  it('keep the partition hash', () => {
    // From a separate program, written from the description in docs/formats.md.
    const keys = ['', 'a', '10.0.0.1', 'é😀', '1', 1, 1n, -2.5];
    expect(keys.map((key) => partitionOf(key, 1000))).toEqual([58, 116, 33, 257, 458, 378, 776, 91]);
    expect(partitionOf(-0, 1000)).toBe(partitionOf(0, 1000));
  });

  it('say whether a clock timed a run', () => {
    const line = '{"version":1,"producer":"p","first":0,"keys":[],"clocked":true}\n';
    expect(decodeBatch(Buffer.from(line)).clocked).toBe(true);
  });

  it('spread similar keys evenly', () => {
    const counts = Array(16).fill(0);
    for (let at = 0; at < 16_000; at++) counts[partitionOf(`10.0.${at >> 8}.${at & 255}`, 16)]++;
    // The 99.9% point of chi-square with 15 degrees of freedom.
    expect(counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(37.7);
  });

  it('keep the names on the server, and the settings', () => {
    expect([settingsPlace('x'), recordsPlace('x', 3), checkpointsPlace('x', 3), wakeSubject('x', 3)]).toEqual(
      [
        { stream: 'scubed_settings_x', subject: 'scubed.x.settings' },
        { stream: 'scubed_records_3_x', subject: 'scubed.x.records.3' },
        { stream: 'scubed_checkpoints_3_x', subject: 'scubed.x.checkpoints.3' },
        'scubed.x.wake.3',
      ],
    );
    expect(encodeSettings(settings)).toBe(SETTINGS);
    const budgeted = SETTINGS.replace('"version":1', '"version":3').replace(
      '"size":2',
      '"size":4096,"memory":64000',
    );
    expect([decodeSettings(budgeted).memory, encodeSettings(decodeSettings(budgeted))]).toEqual([
      64_000,
      budgeted,
    ]);
    expect(() => decodeSettings('{"version":4}')).toThrow(/version 4, newer .* upgrade/);
    expect(() => decodeSettings('{"version":1}')).toThrow(/damaged/);
  });

  it('keep the message', () => {
    const line = '{"version":1,"producer":"p","first":5,"keys":["é\\n",1,{"bigint":"1"},{"number":"NaN"}]}\n';
    const times = ['000000000000f03f', '0000000000000440', '00000000000008c0', '0000000000000000'];
    const bytes = Buffer.concat([Buffer.from(line), Buffer.from(times.join(''), 'hex')]);
    expect(message('p', 5, ['é\n', 1, 1n, NaN], [1, 2.5, -3, 0])).toEqual(bytes);
  });

  it('carry any key and time, within the bytes that were reckoned', () => {
    const number = (options) => fc.double(options).map((value) => value + 0);
    const unit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
    const key = fc.oneof(fc.string({ unit }), fc.constant('\0\ud800"'), number({}), fc.bigInt());
    const record = fc.tuple(key, number({ noNaN: true, noDefaultInfinity: true }));
    const property = fc.property(fc.array(record), (records) => {
      const keys = records.map(([key]) => key);
      const batch = {
        producer: 'p'.repeat(128),
        first: 2 ** 52,
        keys,
        times: Float64Array.from(records, ([, time]) => time),
      };
      const bytes = encodeBatch(batch);
      expect(decodeBatch(bytes)).toEqual(batch);
      expect(bytes.length).toBeLessThan(keys.reduce((sum, one) => sum + recordBytes(one), ENVELOPE_BYTES));
    });
    fc.assert(property, { seed: 1 });
  });

  it('open a checkpoint of version 1, and go on from it', () => {
    const bytes = readFileSync(new URL('../test/checkpoint-v1.bin', import.meta.url));
    const state = PartitionState.decode(bytes, settings, 0);
    expect(state.position).toEqual({ sequence: 5, stamp: 40 });
    expect(state.skipped).toEqual({ malformed: 1, repeated: 0, future: 1, expired: 0 });
    expect(state.progress.wholeFrom).toBe(1510);
    state.take(message('p', 2, ['c', 'a'], [9000, 30]), { sequence: 6, stamp: 50 }, quiet);
    expect([state.progress.seen, state.skipped.repeated]).toEqual([3, 1]);
    expect(() => PartitionState.decode(bytes, { ...settings, window: { duration: 9 } }, 0)).toThrow(
      /estimator/,
    );
    expect(() => PartitionState.decode(bytes, { ...settings, partitions: 2 }, 0)).toThrow(/partitions/);
  });
});

it('lets a task past those that are stuck, as on a stream that is offline', async () => {
  const gate = new Gate(1, 5);
  void gate.run(() => new Promise(Boolean));
  expect(await gate.run(async () => 'through')).toBe('through');
});

describe('a partition', () => {
  it('counts each record once, however its batches overlap and wherever it is restored', () => {
    const step = fc.record({ who: fc.nat(2), back: fc.nat(6), length: fc.nat(8), restore: fc.boolean() });
    const property = fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      let state = new PartitionState(settings, 0);
      const unbroken = new PartitionState(settings, 0);
      const sent = [0, 0, 0];
      steps.forEach(({ who, back, length, restore }, at) => {
        const first = Math.max(0, sent[who] - back);
        const keys = Array.from({ length }, (_, offset) => (first + offset) % 5);
        sent[who] = Math.max(sent[who], first + length);
        const bytes = message(`p${who}`, first, keys, Array(length).fill(40 * at));
        if (restore) state = PartitionState.decode(state.encode(), settings, 0);
        for (const one of [state, unbroken]) one.take(bytes, { sequence: at + 1, stamp: 40 * at }, quiet);
      });
      expect(state.progress.seen).toBe(sent[0] + sent[1] + sent[2]);
      expect(state.progress.wholeFrom).toBe(-Infinity);
      expect(Buffer.from(state.encode()).equals(unbroken.encode())).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it('counts the union of runs under one id, in whatever order and batches each comes', async () => {
    const record = fc.tuple(fc.constantFrom('a', 'b', 1, '1'), fc.nat(3));
    const run = fc.record({
      records: fc.array(record, { maxLength: 14 }),
      length: fc.integer({ min: 1, max: 5 }),
    });
    const property = fc.asyncProperty(fc.array(run, { maxLength: 4 }), async (runs) => {
      const roomy = { ...settings, size: 64 };
      const state = new PartitionState(roomy, 0);
      const stream = [];
      const most = new Map();
      for (const { records, length } of runs) {
        const all = [['start', 0], ...records];
        const earlier = new EarlierRun(
          (async function* (batches) {
            yield* batches;
          })([...stream]),
          false,
        );
        for (let first = 0; first < all.length; first += length) {
          const [keys, times] = [0, 1].map((field) =>
            all.slice(first, first + length).map((one) => one[field]),
          );
          for (const batch of await earlier.renumber({ producer: 'p', first, keys, times })) {
            state.take(encodeBatch(batch), { sequence: stream.push(batch), stamp: 0 }, quiet);
          }
        }
        const texts = all.map((one) => JSON.stringify(one));
        for (const text of texts)
          most.set(text, Math.max(most.get(text) ?? 0, texts.filter((one) => one === text).length));
      }
      const counts = new Map();
      for (const [text, count] of most)
        counts.set(JSON.parse(text)[0], (counts.get(JSON.parse(text)[0]) ?? 0) + count);
      expect(new Map(state.counters.frequencies.top().map(({ key, count }) => [key, count.value]))).toEqual(
        counts,
      );
      expect(state.progress.wholeFrom).toBe(-Infinity);
    });
    await fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it.each([
    ["a gap in a producer's numbers", message('p', 9, [], [])],
    ["a newer producer's message", Buffer.from('{"version":2}')],
  ])('takes %s for a loss', (_, bytes) => {
    const state = new PartitionState(settings, 0);
    state.take(message('p', 0, ['a'], [1]), { sequence: 1, stamp: 10 }, quiet);
    state.take(bytes, { sequence: 2, stamp: 20 }, quiet);
    expect(state.progress.wholeFrom).toBe(20 + settings.skew + settings.window.duration);
  });

  it('forgets producers that have been silent for longer than the retention', () => {
    const state = new PartitionState(settings, 0);
    const sizes = [100, 1000].map((end) => {
      for (let at = state.position.sequence; at < end; at++) {
        state.take(message(`p${1e4 + at}`, 0, [], []), { sequence: at + 1, stamp: 1e12 + at * 1e5 }, quiet);
      }
      return state.encode().length;
    });
    expect(sizes[1]).toBe(sizes[0]);
  });
});
