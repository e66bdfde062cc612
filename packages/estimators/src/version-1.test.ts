import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { restore } from '.';
import { feedFixed, KINDS, pinned } from '../test/kinds';

// Each was taken after 333 items of `feedFixed`, at size 3 and seed 1. Never rewrite these files.
const read = (name) => readFileSync(new URL(`../test/fixtures/version-1/${name}`, import.meta.url));
const answers = JSON.parse(read('answers.json'));

// The fixtures' moments are `hold`'s. The estimates in `top` may improve, and with them its order.
const byHold = (target) => [
  target.moment(2, { method: 'hold' }),
  target.entropy({ method: 'ams' }),
  target.top(3),
];
function withoutTopCounts(text) {
  const [[moment, entropy, top], ...rest] = JSON.parse(text);
  return [moment, entropy, new Set(top.map(({ key }) => key)), rest];
}

test.each(Object.keys(answers))('the version 1 snapshot %s opens, and goes on as it did', (name) => {
  const estimated = name.startsWith('frequency');
  const kind = { ...KINDS.find((each) => each.name === name), ...(estimated && { ask: byHold }) };
  const lasting = estimated ? withoutTopCounts : String;
  const restored = restore(read(`${name}.bin`));
  expect(lasting(pinned(kind, restored))).toEqual(lasting(answers[name].atOnce));
  expect(lasting(pinned(kind, feedFixed(kind, restored, 333, 450)))).toEqual(lasting(answers[name].after450));
});
