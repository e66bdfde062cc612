import { readFileSync } from 'node:fs';
import { decodeSnapshot, encodeSnapshot } from '@scubed/sampler/internal';
import { describe, expect, test } from 'vitest';
import { restore } from '..';
import { expectBounds, trueQuantile } from '../../test/quantile-oracle';
import { CUT, feedStored, itemAt, STORED_QUANTILES } from '../../test/stored-quantiles';

// Never rewrite these files.
const read = (name) => readFileSync(new URL(`../../test/fixtures/quantiles/${name}.bin`, import.meta.url));

describe.each(STORED_QUANTILES)('the stored $name', ({ name, length, make }) => {
  test('opens, and answers for its window at once and after more values', () => {
    const target = restore(read(name));
    expect([target.constructor, target.seen]).toEqual([make().constructor, CUT]);
    for (const end of [CUT, CUT + 1500]) {
      feedStored(target, target.seen, end);
      const items = Array.from({ length }, (_, at) => itemAt(end - length + at));
      for (const key of target.top ? [['busy'], [target.top(2)[1].key]] : [[]]) {
        const values = items.filter((item) => key.every((one) => one === item.key)).map(({ value }) => value);
        expectBounds(values, (method, ...rest) => target[method](...key, ...rest));
        expect(target.quantile(...key, 0.9).value / trueQuantile(values, 0.9)).toBeCloseTo(1, 1);
      }
    }
  });

  test('is refused if it lacks any one field, or a span has lost counts', () => {
    const root = decodeSnapshot(read(name));
    const spans = root.state.spans?.map((span) => ({ ...span, packed: span.packed.slice(0, -2) }));
    const changes = Object.keys(root.state).map((field) => ({ [field]: undefined }));
    for (const change of spans?.length > 0 ? [...changes, { spans }] : changes) {
      expect(() => restore(encodeSnapshot({ ...root, state: { ...root.state, ...change } }))).toThrow(
        /damaged/,
      );
    }
  });
});
