import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';

const COMPRESSED = /\.(?:gz|zst|xz|bz2)$/;
const SUFFIX = /^[._-](?:\d[\dT:._-]*|old)$/;
/** Before the extension, a plain number would as likely be another writer's log. */
const DATE = /^[._-]\d{4}-?\d\d-?\d\d[\dT:._-]*$/;

/** As `access.log.1`, `access.log-20250101.gz` and `access.2025-01-01.log` are of `access.log`. */
export function isRotationOf(live: string, other: string): boolean {
  const name = other.replace(COMPRESSED, '');
  const { name: stem, ext } = parse(live);
  if (name.startsWith(live) && SUFFIX.test(name.slice(live.length))) return true;
  return (
    name.startsWith(stem) &&
    name.endsWith(ext) &&
    DATE.test(name.slice(stem.length, name.length - ext.length))
  );
}

/** Which file was followed, and when it had last been written as of the rows that are counted. */
export interface Trace {
  file: string;
  modified: number;
}

/** Stays with a file when it is renamed. Inodes are used again, so the time of its making is part of it. */
export const identity = ({ ino, birthtimeMs }: Stats): string => `${ino} ${birthtimeMs}`;

export interface Neighbour {
  path: string;
  status: Stats;
  /** Whether it is named as a rotation of the log, or is the traced file under any name. */
  rotated: boolean;
}

/** The other files in a log's folder that were written no earlier than the trace, oldest first. */
export async function neighbours(log: string, trace: Trace): Promise<Neighbour[]> {
  const [folder, live] = [dirname(log), basename(log)];
  const found: Neighbour[] = [];
  const names = new Set(await readdir(folder).catch(() => []));
  for (const name of names) {
    // While the original is there, its compressed form may be unfinished.
    if (name === live || (COMPRESSED.test(name) && names.has(name.replace(COMPRESSED, '')))) continue;
    const path = join(folder, name);
    const status = await stat(path).catch(() => undefined);
    if (!status?.isFile() || status.size === 0) continue;
    // Some compressors keep only the whole seconds of a file's time.
    if (status.mtimeMs + (status.mtimeMs % 1000 === 0 ? 1000 : 0) < trace.modified) continue;
    const isTraced = status.birthtimeMs > 0 && identity(status) === trace.file;
    found.push({ path, status, rotated: isTraced || isRotationOf(live, name) });
  }
  // Of two with one time, the higher number is the older.
  return found.sort((a, b) => a.status.mtimeMs - b.status.mtimeMs || (a.path < b.path ? 1 : -1));
}
