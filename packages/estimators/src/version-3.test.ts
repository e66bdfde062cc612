import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { restore } from '.';
import { answersOf, STORED_3 } from '../test/stored';

// Never rewrite these files.
const read = (name) => readFileSync(new URL(`../test/fixtures/version-3/${name}`, import.meta.url));
const answers = JSON.parse(read('answers.json'));

test.each(STORED_3)('the version 3 snapshot $name opens, and goes on as it did', (stored) => {
  expect(answersOf(stored, restore(read(`${stored.name}.bin`)))).toEqual(answers[stored.name]);
});
