import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The built command; `npm test` builds it first. */
export const bin = join(root, 'dist/bin.js');

/** A real stream, from SCUBED_DATA or the data folder beside the checkout. */
export const dataPath = (name = '') => join(process.env.SCUBED_DATA ?? join(root, '../shared/data'), name);

/** The full path of a program on PATH. */
export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

// For `skipIf`. In CI nothing counts as missing, so a test whose need is unmet fails there.
export const noData = !process.env.CI && !existsSync(dataPath());
export const noProgram = (name) => !process.env.CI && !findProgram(name);
