/** File patterns such as `logs/*.log`, which the command expands itself so that it can do so again and again. */
import { existsSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, normalize, resolve } from 'node:path';
import picomatch from 'picomatch';

/** A folder's time may be as coarse as this, so a listing made sooner after a change may miss the next one. */
const COARSEST_TIME_MS = 2000;

/** As in a shell, `[!a]` is any character but one, and a `!` elsewhere is itself. */
const SYNTAX = { nonegate: true, posix: true };

export const isPattern = (name: string): boolean =>
  picomatch.scan(name, { nonegate: true }).isGlob && !existsSync(name);

/** Whether a name is this one, or matches this pattern. */
export const covers = (pattern: string, name: string): boolean =>
  pattern === name || (isPattern(pattern) && picomatch.isMatch(name, normalize(pattern), SYNTAX));

export interface Outputs {
  state?: string;
  plot?: string;
}

/** Whether the command writes this file, or drafts one under this name. It is never input. */
export function isOutput(path: string, { state, plot }: Outputs): boolean {
  const final = resolve(path.replace(/\.[\da-f]{8}\.tmp$/, ''));
  return [state, plot].some((output) => output !== undefined && resolve(output) === final);
}

/** The status of what a path leads to, if it can be had. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Lists folders, and reads one again only if it has changed. */
export class Folders {
  private listings = new Map<string, { stamp: string | undefined; entries: Dirent[] }>();
  private earlier = this.listings;

  constructor(private readonly note: (message: string) => void) {}

  /** Until this is called, each folder is looked at only once. */
  refresh(): void {
    [this.earlier, this.listings] = [this.listings, new Map()];
  }

  /** Gives the same array for as long as the folder stays the same. */
  list(folder: string): Dirent[] {
    let listing = this.listings.get(folder);
    if (listing) return listing.entries;
    const status = statusOf(folder);
    const stamp = `${status?.ino} ${status?.ctimeMs}`;
    listing = this.earlier.get(folder);
    if (listing?.stamp !== stamp) {
      const settled = Date.now() - (status?.ctimeMs ?? 0) > COARSEST_TIME_MS;
      listing = {
        stamp: settled ? stamp : undefined,
        entries: status?.isDirectory() ? this.read(folder) : [],
      };
    }
    this.listings.set(folder, listing);
    return listing.entries;
  }

  private read(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      this.note(`cannot list ${folder}: ${(error as Error).message}`);
      return [];
    }
  }
}

/** Makes a function that gives the paths which match now. As in a shell, `*` passes over hidden files. */
export function matcher(pattern: string, folders: Folders): () => string[] {
  const { base, glob } = picomatch.scan(pattern, { nonegate: true, unescape: true });
  const steps = glob.replace(/(?<=^|\/)\*\*$/, '**/*').split(/\/+/);
  const tests = steps.map((step) => picomatch(step || '.', SYNTAX));
  function walk(path: string, at: number): string[] {
    if (at === steps.length) return [path];
    const entries = folders.list(path || '.').filter(({ name }) => tests[at](name));
    if (steps[at] !== '**') return entries.flatMap(({ name }) => walk(join(path, name), at + 1));
    // No link to a folder is entered here, since it may lead in a circle.
    const inner = entries.filter((entry) => entry.isDirectory());
    return [...walk(path, at + 1), ...inner.flatMap(({ name }) => walk(join(path, name), at))];
  }
  return () => walk(base, 0);
}

/** The names, with each pattern replaced by the files that match it. */
export function filesOf(names: string[], outputs: Outputs, note: (message: string) => void): string[] {
  const folders = new Folders(note);
  const files = names.flatMap((name) => {
    if (!isPattern(name)) return name;
    const matches = matcher(name, folders)().sort();
    if (matches.length === 0) note(`no file matches ${name}`);
    return matches.filter((path) => {
      const status = statusOf(path);
      if (!status) note(`cannot read ${path}: it leads to no file`);
      return status?.isFile() && !isOutput(path, outputs);
    });
  });
  return [...new Set(files)];
}
