import { randomBytes } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BAD_INPUT, badUsage, Failure } from '../failure';

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Refuses, before any work is done, files that could not be written or would replace an input. */
export function checkOutputs(outputs: Record<string, string | undefined>, inputs: string[]): void {
  const taken = inputs.map(realPath);
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    const target = realPath(path);
    if (taken.includes(target))
      throw badUsage(`${flag} ${path} would overwrite another file of this command`);
    if (existsSync(target) && !statSync(target).isFile())
      throw badUsage(`${flag} ${path} is not a plain file`);
    try {
      accessSync(`${dirname(target)}/.`, constants.W_OK);
    } catch {
      throw badUsage(`${flag} ${path} cannot be written: its folder is missing or read-only`);
    }
    taken.push(target);
  }
}

/** Writes beside the file and renames, so that a crash leaves the old content or the new, never a part. */
export function replaceFile(path: string, content: string | Uint8Array, newMode = 0o666): void {
  const target = realPath(path);
  const draft = `${target}.${randomBytes(4).toString('hex')}.tmp`;
  try {
    const mode = existsSync(target) ? statSync(target).mode : newMode;
    writeFileSync(draft, content, { flag: 'wx', mode, flush: true });
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Failure(`cannot write ${path}: ${(error as Error).message}`, BAD_INPUT);
  }
}
