import { decodeSnapshot, encodeSnapshot, Random } from '@scubed/sampler/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bruteForce, bruteForceListed, exact, randomEdges, range } from '../../test/triangle-graphs';
import { restore } from '../restore';
import { ExactIncidenceTriangles, ExactTriangles, IncidenceTriangleEstimator, TriangleEstimator } from '.';

const NAMES = [0, 1, '1', 1n, '__proto__', 2 ** 60, 0.5];
const vertex = fc.constantFrom(...NAMES);
const edges = { second: vertex, wrap: (v) => v, truth: (items) => bruteForce(items).triangles };
const lists = {
  second: fc.array(vertex, { maxLength: 6 }),
  wrap: (v) => [v, 2, 3],
  truth: (items) =>
    bruteForceListed(items.map(([v, around]) => [NAMES.indexOf(v), around.map((u) => NAMES.indexOf(u))])),
};

const VARIANTS = [
  { name: 'wedge', ...edges, make: (options) => new TriangleEstimator(options) },
  {
    name: 'buriol',
    ...edges,
    make: (options) => new TriangleEstimator({ method: 'buriol', vertices: [...NAMES, 2, 3], ...options }),
  },
  { name: 'the exact twin', ...edges, make: (options) => new ExactTriangles(options) },
  { name: 'incidence', ...lists, make: (options) => new IncidenceTriangleEstimator(options) },
  { name: 'the exact incidence twin', ...lists, make: (options) => new ExactIncidenceTriangles(options) },
];

const windows = fc.oneof(
  fc.record({ items: fc.integer({ min: 1, max: 80 }) }),
  fc.record({ duration: fc.integer({ min: 1, max: 80 }) }),
);

const answers = (graph, query?) => [
  graph.triangles(query),
  graph.transitivity?.(query),
  graph.count(query),
  graph.seen,
  graph.retained,
  graph.lateItems,
];

describe.each(VARIANTS)('$name', ({ make, second, wrap, truth }) => {
  /** Rows of two parts and a time, which moves by one of the steps. */
  const streams = (...steps) =>
    fc
      .array(fc.tuple(vertex, second, fc.constantFrom(...steps)), { maxLength: 120, size: 'max' })
      .map((rows) => {
        let time = -20;
        return rows.map(([u, v, step]) => [u, v, (time += step)]);
      });

  test('is exact after every item while the window fits, also with last', () => {
    const property = fc.property(windows, streams(0, 0, 0, 1, 1, 2, 30), (window, rows) => {
      const graph = make({ window, size: Math.max(1, 6 * rows.length), seed: 1 });
      rows.forEach(([u, v, now], at) => {
        graph.add(u, v, now);
        const last = window.duration && window.duration / (1 + (at % 2));
        const active = rows
          .slice(0, at + 1)
          .filter(([, , time], index) => (last ? now - time < last : at - index < window.items));
        expect([graph.triangles({ last }), graph.count({ last })]).toEqual(
          [truth(active), active.length].map(exact),
        );
        if (graph.transitivity) {
          expect(graph.transitivity({ last }).value).toBeCloseTo(bruteForce(active).transitivity, 12);
        }
      });
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  test('answers the same after a snapshot at any cut, whatever the batches and queries', () => {
    const sizes = fc.integer({ min: 1, max: 9 });
    const rowsOf = streams(0, 0, 0, 0, 1, 1, 3, -2);
    const property = fc.property(windows, sizes, rowsOf, fc.nat(), (window, size, rows, seed) => {
      const cut = seed % (rows.length + 1);
      const [unbroken, batched] = [make({ window, size, seed }), make({ window, size, seed })];
      const head = rows.slice(0, cut);
      head.forEach((row, at) => {
        unbroken.add(...row);
        if (at % 5 === 0) unbroken.triangles();
      });
      batched.addMany(
        head.map(([u, v]) => [u, v]).values(),
        Float64Array.from(head, ([, , time]) => time),
      );
      const restored = restore(batched.snapshot());
      for (const row of rows.slice(cut)) {
        unbroken.add(...row);
        restored.add(...row);
      }
      const query = { last: window.duration && window.duration / 2 };
      expect([answers(restored), answers(restored, query)]).toEqual([
        answers(unbroken),
        answers(unbroken, query),
      ]);
      for (const { low, value, high } of answers(restored).slice(0, 3).filter(Boolean)) {
        expect(0 <= low && low <= value && value <= high && high < Infinity).toBe(true);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  test('gives exact zeros when new, idle or reset, and then starts as a new one would', () => {
    let now = 0;
    const graph = make({ window: { duration: '1s' }, size: 2, seed: 3, clock: () => now });
    const expectEmpty = () =>
      expect([graph.triangles(), graph.transitivity?.() ?? exact(0), graph.retained]).toEqual([
        exact(0),
        exact(0),
        0,
      ]);
    const fill = () => {
      graph.addMany(randomEdges(200, 4).map(([u, v]) => [u, wrap(v)]));
      return answers(graph);
    };
    expectEmpty();
    const first = fill();
    now = 1000;
    expectEmpty();
    graph.reset();
    expectEmpty();
    expect(fill()).toEqual(first);
  });

  test('changes nothing when it refuses a call', () => {
    const graph = make({ window: { duration: 10 }, size: 2, late: 'throw' });
    const good = [0, wrap(1)];
    graph.add(...good, 5);
    const before = graph.snapshot();
    expect(() => graph.add({}, wrap(1), 6)).toThrow(/must be a string, a number or a bigint; got {}/);
    expect(() => graph.add(0, wrap(NaN), 6)).toThrow(/other than NaN/);
    expect(() => graph.add(...good)).toThrow(/time is missing/);
    expect(() => graph.add(...good, 4)).toThrow(/at least now/);
    expect(() => graph.addMany([good, [0, wrap(null)]], 6)).toThrow(/\[1\].* got null/);
    expect(() => graph.addMany([good, [...good, 7]], 6)).toThrow(/\[1\] must be a pair/);
    expect(() => graph.addMany([good, '01'], 6)).toThrow(/must be a pair/);
    expect(() => graph.addMany(7, 6)).toThrow(/an iterable; got 7/);
    expect(() => graph.addMany([good, good], [7, 6])).toThrow(/at least now/);
    expect(() => graph.addMany([good, good], [7])).toThrow(/times.length must be 2/);
    expect(() => graph.triangles({ last: 11 })).toThrow(/at most/);
    expect(graph.snapshot()).toEqual(before);
  });

  test('reads an iterable that reuses one array', () => {
    function* reused() {
      const pair = [];
      for (const u of range(3)) yield Object.assign(pair, [u, wrap((u + 1) % 3)]);
    }
    const [streamed, listed] = range(2).map(() => make({ window: { items: 9 }, seed: 1 }));
    streamed.addMany(reused());
    listed.addMany(Array.from(reused(), (pair) => [...pair]));
    expect(streamed.snapshot()).toEqual(listed.snapshot());
  });

  test('refuses a snapshot whose stored items are of the wrong shape', () => {
    const graph = make({ window: { duration: 9 } });
    graph.add(0, wrap(1), 0);
    const root = decodeSnapshot(graph.snapshot());
    const { window, sample } = root.state;
    (window?.items ?? sample.ends ?? sample.tail.items)[0] = {};
    expect(() => restore(encodeSnapshot(root))).toThrow(/items is missing or wrong|must be a/);
  });
});

test('bounds the count of a bursty time window within a 512th, from few marks', () => {
  const random = new Random(1);
  let graph = new TriangleEstimator({ window: { duration: 3000 }, size: 8 });
  const times = [];
  for (let at = 0, now = 0; at < 150_000; at++) {
    times.push((now += Number(random.below(at % 50_000 < 30_000 ? 200 : 8) === 0)));
    graph.add(0, 0, now);
    if (at % 9973 !== 0) continue;
    graph = restore(graph.snapshot());
    for (const last of [1, 30, 1000, 3000]) {
      const truth = times.length - times.findIndex((time) => now - time < last);
      const { low, high, exact } = graph.count({ last });
      expect(low <= truth && truth <= high && high - low <= truth / 512).toBe(true);
      if (truth === times.length) expect(exact).toBe(true);
    }
  }
  expect(graph.snapshot().length).toBeLessThan(100_000);
});
