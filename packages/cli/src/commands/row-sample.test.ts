import { expect, it } from 'vitest';
import { RowSample } from './row-sample';

const extra = { keys: ['path'], numbers: ['bytes'], leftOut: [] };

function feed(sample, from, to) {
  for (let start = from; start < to; start += 100) {
    const times = Float64Array.from({ length: 100 }, (_, at) => start + at);
    const weights = times.map((time) => (time % 2) * 3);
    sample.add({
      length: 100,
      keys: [times, Array.from(times, (time) => `/${time}`)],
      numbers: [times],
      times,
      weights,
    });
  }
}

it.each([
  [{ items: 2000 }, undefined],
  [{ duration: 2000 }, undefined],
  [{ duration: 2000 }, 'bytes'],
])('keeps whole rows of the window %j by %s, and resumes as if unbroken', (window, weight) => {
  const make = () => new RowSample({ flags: { window, seed: 1, weight }, keyNames: ['id'], extra }, 32);
  const [unbroken, resumed] = [make(), make()];
  feed(unbroken, 0, 5000);
  resumed.resume(unbroken.snapshot());
  for (const sample of [unbroken, resumed]) feed(sample, 5000, 6000);

  const { times } = unbroken.table();
  expect(times).toHaveLength(32);
  unbroken.packed().forEach((row, at) => {
    const time = times[at];
    expect(unbroken.fields(row)).toEqual({ id: String(time), path: `/${time}` });
    expect(time).toBeGreaterThanOrEqual(4000);
    if (weight) expect(time % 2).toBe(1);
  });
  expect(resumed.packed()).toEqual(unbroken.packed());
  expect(resumed.table().numbers.get('bytes')).toEqual(times);
});
