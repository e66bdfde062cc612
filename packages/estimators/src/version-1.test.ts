import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { restore } from '.';
import { feedFixed, KINDS, pinned } from '../test/kinds';

// Each was taken after 333 items of `feedFixed`, at size 3 and seed 1. Never rewrite these files.
const read = (name) => readFileSync(new URL(`../test/fixtures/version-1/${name}`, import.meta.url));
const answers = JSON.parse(read('answers.json'));

test.each(Object.keys(answers))('the version 1 snapshot %s opens, and goes on as it did', (name) => {
  const kind = KINDS.find((each) => each.name === name);
  const restored = restore(read(`${name}.bin`));
  expect(pinned(kind, restored)).toBe(answers[name].atOnce);
  expect(pinned(kind, feedFixed(kind, restored, 333, 450))).toBe(answers[name].after450);
});
