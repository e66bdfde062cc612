import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { restore } from '.';
import { answersOf, STORED } from '../test/stored';

// Never rewrite these files.
const read = (name) => readFileSync(new URL(`../test/fixtures/version-2/${name}`, import.meta.url));
const answers = JSON.parse(read('answers.json'));

test.each(STORED)('the version 2 snapshot $name opens, and goes on as it did', (stored) => {
  expect(answersOf(stored, restore(read(`${stored.name}.bin`)))).toEqual(answers[stored.name]);
});
