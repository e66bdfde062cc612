import { PassThrough, Readable } from 'node:stream';
import { createSampler } from '@scubed/sampler';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { DensityEstimator } from '../density/density-estimator';
import { ExactFrequencies } from '../frequency/exact/exact-frequencies';
import { FrequencyEstimator } from '../frequency/frequency-estimator';
import { TriangleEstimator } from '../triangles/triangle-estimator';
import { feed } from './feed';

const range = (length) => Array.from({ length }, (_, at) => at);
const sampler = (window = { items: 50 }) => createSampler({ window, size: 5, seed: 1 });

async function* generate(values) {
  yield* values;
}

/** As in browsers whose streams are not async iterable. */
function webStream(source) {
  const stream = new ReadableStream(source, { highWaterMark: 1 });
  return { getReader: () => stream.getReader(), stream };
}

const SOURCES = {
  'an array': (values) => values,
  'an async generator': generate,
  'a Node stream': (values) => Readable.from(values),
  'a web stream': (values) =>
    webStream({
      start(controller) {
        values.forEach((value) => controller.enqueue(value));
        controller.close();
      },
    }),
};

describe('feed', () => {
  it.each(Object.keys(SOURCES))('leaves a target as adding by hand would, from %s', async (name) => {
    const [fed, byHand] = [sampler(), sampler()];
    byHand.addMany(range(700));
    expect(await feed(fed, SOURCES[name](range(700)))).toEqual({
      reason: 'end',
      records: 700,
      time: undefined,
    });
    expect(fed.snapshot()).toEqual(byHand.snapshot());
  });

  it('feeds edges and points', async () => {
    const window = { duration: 100 };
    const graph = new TriangleEstimator({ window });
    const edges = [...'abc'].map((u, at) => ({ u, v: 'bca'[at], at }));
    await expect(feed(graph, edges, { time: ({ at }) => at })).rejects.toThrow(
      /add must be .*graph\.add\(u, v/,
    );
    await feed(graph, generate(edges), {
      time: ({ at }) => at,
      add: ({ u, v }, time) => graph.add(u, v, time),
    });
    expect(graph.triangles().value).toBe(1);

    const places = new DensityEstimator({ window, dimensions: 2 });
    await feed(places, generate(range(150).map((at) => [at, 1])), { time: ([x]) => new Date(x) });
    expect(places.count().value).toBe(100);
  });

  it('reports after every so many records, and at the end', async () => {
    const target = sampler();
    const reports = [];
    await feed(target, generate(range(25)), {
      every: { items: 10 },
      report: ({ reason, records }) => reports.push([reason, records, target.seen]),
    });
    expect(reports.join(' ')).toBe('items,10,10 items,20,20 end,25,25');
  });

  it('reports the true window at each multiple of a duration, however records are batched', async () => {
    const gaps = fc.array(fc.nat(14), { minLength: 1, maxLength: 40 });
    const property = fc.asyncProperty(gaps, fc.integer({ min: 1, max: 9 }), async (gaps, batch) => {
      let clock = -20;
      const times = gaps.map((gap) => (clock += gap));
      const batches = range(Math.ceil(times.length / batch)).map((at) =>
        times.slice(at * batch, (at + 1) * batch),
      );
      const target = new ExactFrequencies({ window: { duration: 15 } });
      const reports = [];
      await feed(target, generate(batches), {
        batches: true,
        time: (time) => time,
        every: { duration: 5 },
        report: ({ time }) => reports.push([time + 0, target.count().value]),
      });
      const boundaries = range(200).map((at) => 5 * at - 20);
      const due = [...boundaries.filter((time) => time >= times[0] && time < clock), clock];
      expect(reports).toEqual(due.map((now) => [now, times.filter((t) => t <= now && now - t < 15).length]));
    });
    await fc.assert(property, { seed: 1 });
  });

  it('reports a long gap only until the window is empty, and passes over late records', async () => {
    const target = new FrequencyEstimator({ window: { duration: 20 } });
    const reports = [];
    await feed(target, [1, 1e12 + 1, 5, 1e12 + 11], {
      time: (time) => time,
      every: { duration: 10 },
      report: ({ time }) => reports.push(`${time}:${target.count().value}`),
    });
    expect(reports).toEqual(['10:1', '20:1', '30:0', '1000000000010:1', '1000000000011:2']);
    expect(target.lateItems).toBe(1);
  });

  it('reports while a live source is silent, and loses no record to that', async () => {
    let now = 0;
    const target = new FrequencyEstimator({ window: { duration: 25 }, clock: () => now });
    const source = new PassThrough({ objectMode: true });
    source.write('a');
    const counts = [];
    await feed(target, source, {
      interval: 2,
      report() {
        if (target.seen === 0) return;
        counts.push(target.count().value);
        now += 10;
        if (counts.length === 4) source.end('b');
      },
    });
    expect(counts.slice(0, 4)).toEqual([1, 1, 1, 0]);
    expect(target.seen).toBe(2);
  });

  it('lets timers run under a source that is always ready', async () => {
    const stop = new AbortController();
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) };
    const fed = feed(sampler(), endless, {
      interval: 1,
      report: () => stop.abort('enough'),
      signal: stop.signal,
    });
    await expect(fed).rejects.toBe('enough');
  });

  it.each(['report', 'add'])('reads no further while a promise from %s is open', async (hook) => {
    let pulled = 0;
    let calls = 0;
    const source = webStream({ pull: (stream) => (++pulled < 20 ? stream.enqueue(pulled) : stream.close()) });
    const ahead = [];
    const slow = async () => {
      calls++;
      await new Promise((resolve) => setTimeout(resolve, 1));
      ahead.push(pulled - calls);
    };
    await feed(sampler(), source, hook === 'add' ? { add: slow } : { every: { items: 1 }, report: slow });
    expect(ahead.length).toBeGreaterThanOrEqual(19);
    expect(Math.max(...ahead)).toBe(1);
    expect(source.stream.locked).toBe(false);
  });

  it('ends a silent source on an abort, and keeps what was fed', async () => {
    const cancel = vi.fn();
    const node = new PassThrough({ objectMode: true });
    node.write(1);
    const web = webStream({ start: (controller) => controller.enqueue(1), cancel });
    const stuck = (async function* () {
      yield 1;
      await new Promise(() => undefined);
    })();
    for (const source of [node, web, stuck]) {
      const stop = new AbortController();
      const target = sampler();
      const fed = feed(target, source, { signal: stop.signal });
      await vi.waitUntil(() => target.seen === 1, { interval: 1, timeout: 30_000 });
      stop.abort();
      await expect(fed).rejects.toMatchObject({ name: 'AbortError' });
      expect(target.sample()).toEqual([1]);
    }
    expect([node.destroyed, cancel.mock.calls.length, web.stream.locked]).toEqual([true, 1, false]);
  });

  it('passes on the errors of source, target and report, and ends the source', async () => {
    const failing = new Readable({ objectMode: true, read: () => failing.destroy(new Error('disk')) });
    await expect(feed(sampler(), failing)).rejects.toThrow('disk');

    const target = new FrequencyEstimator({ window: { items: 9 } });
    const source = generate(['a', {}, 'b']);
    await expect(feed(target, source)).rejects.toThrow(/key must be/);
    expect([target.seen, await source.next()]).toEqual([1, { done: true, value: undefined }]);

    const silent = new PassThrough();
    const report = () => Promise.reject(new Error('sink'));
    await expect(feed(target, silent, { interval: 1, report })).rejects.toThrow('sink');
    expect(silent.destroyed).toBe(true);
  });

  it.each([
    ['abc', {}, /source must be .*"abc"/],
    [[1], { every: 10, report: Boolean }, /every must be either/],
    [[1], { every: { items: 1 } }, /report must be a function/],
    [[1], { every: { duration: '1s' }, report: Boolean }, /time must be a function.*interval/],
    [[1], { interval: '5m junk', report: Boolean }, /interval must be .*"5m junk"/],
    [[1], { time: () => NaN }, /time\(\) must be a finite number/],
    [[1], { signal: new AbortController() }, /signal must be an AbortSignal/],
    [['ab'], { batches: true }, /an array of records/],
  ])('refuses %j with %j', async (source, options, message) => {
    const target = sampler();
    await expect(feed(target, source, options)).rejects.toThrow(message);
    expect(target.seen).toBe(0);
  });
});
