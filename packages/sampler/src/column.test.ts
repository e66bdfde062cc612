import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Column } from './column';
import { decodeSnapshot } from './snapshot/decode';
import { encodeSnapshot } from './snapshot/encode';
import { Tail } from './time/tail';

/** Lists of eight numbers that fit one narrow form, or nearly do. */
const lists = fc
  .tuple(
    fc.constantFrom(0, -70_000, 0.1, 1.7e12, 2 ** 53 - 2 ** 34, 1e300),
    fc.constantFrom(1, 1000, 4096, 3),
    fc.array(fc.oneof(fc.nat(9), fc.constantFrom(65_535, 65_536, 2 ** 32 - 1, 2 ** 32)), {
      minLength: 8,
      maxLength: 8,
    }),
  )
  .map(([base, scale, ticks]) => Float64Array.from(ticks, (tick) => base + tick / scale));
const runs = { seed: 1, numRuns: 1500 };

function columnOf(values) {
  const column = new Column(values.length);
  column.load(values);
  return column;
}

test('a column gives back every number, also after taking some from another', () => {
  const property = fc.property(lists, lists, (older, newer) => {
    const column = columnOf(older);
    column.gather(columnOf(newer), Int32Array.of(0, 0, 0, 0, 0, 0, 7, 2), 6, 8);
    column.replace(columnOf(newer), Int32Array.of(1), 1);
    return String(column.save()) === String(older.with(6, newer[7]).with(7, newer[2]).with(1, newer[1]));
  });
  fc.assert(property, runs);
});

test.each([
  ['a minute of milliseconds', (at) => 1.7e12 + 60 * at, 2],
  ['a day of milliseconds', (at) => 1.7e12 + 86_400 * at, 4],
  ['fractions of a millisecond', (at) => 1.7e12 + at / 7, 4],
  ['tenths from 0', (at) => at / 10, 4],
  ['sevenths from 0', (at) => at / 7, 8],
])('%s take their least width', (_name, timeOf, bytes) => {
  const times = new Float64Array(1000).map((_, at) => timeOf(at));
  expect(columnOf(times).ticks.BYTES_PER_ELEMENT).toBe(bytes);
  expect(encodeSnapshot(times).length).toBeLessThan(1000 * (bytes < 8 ? 3 : 8) + 40);
});

test('a snapshot gives back every typed array and whole number', () => {
  const odd = fc.array(fc.constantFrom(NaN, NaN, NaN, -0, 0, -Infinity, 2 ** 53, 1 - 2 ** 53), {
    size: 'medium',
  });
  const arrays = fc.oneof(
    lists,
    odd.map((values) => Float64Array.from(values)),
    fc.int32Array(),
    fc.uint16Array(),
    fc.uint32Array({ max: 200 }),
  );
  const property = fc.property(arrays, fc.maxSafeInteger(), (...values) => {
    expect(decodeSnapshot(encodeSnapshot(values))).toStrictEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([false, true])('a tail is a queue as it grows, slides and shrinks; numeric: %s', (numeric) => {
  const steps = fc.array(fc.tuple(fc.nat(1500), fc.nat(1500), fc.constantFrom(1, 3, 500)), { maxLength: 20 });
  const property = fc.property(steps, (rounds) => {
    const tail = new Tail(30_001, { numeric }, true);
    const queue = [];
    let seen = 0;
    return rounds.every(([pushes, drops, tie]) => {
      for (const end = seen + pushes; seen < end; seen++) {
        queue.push([
          seen === 4000 ? 2 ** 31 : -seen - 1,
          seen / 2,
          1.7e12 + Math.floor(seen / tie) * (seen > 6000 ? 1e5 / 7 : 1 / 7),
        ]);
        const [item, weight, time] = queue.at(-1);
        tail.push(item, time);
        tail.weights[tail.end - 1] = weight;
      }
      tail.drop(queue.splice(0, drops).length);
      const { items, weights, times, start, length } = tail;
      const isKept = ([item, weight, time], at) =>
        items[start + at] === item && weights[start + at] === weight && times.at(start + at) === time;
      return length === queue.length && queue.every(isKept);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
