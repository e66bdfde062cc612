import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './needs';

export const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(root, page), 'utf8');

/** The fenced blocks of a page whose opening line is exactly this. A `ts fragment` is not a `ts`. */
export const blocksOf = (page, kind) =>
  [...readPage(page).matchAll(new RegExp(`^\`\`\`${kind}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

export const PROGRAMS = PAGES.flatMap((page) =>
  blocksOf(page, 'ts').map((code, at) => ({ page, number: at + 1, code })),
);

/** What Node prints, run in the project's folder. */
export const node = async (...words) =>
  (await promisify(execFile)(process.execPath, words, { cwd: root, maxBuffer: Infinity })).stdout;
