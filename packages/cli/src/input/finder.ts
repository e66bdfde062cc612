import { lstatSync, realpathSync, type Dirent, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { KeptHeader } from './kept-header';
import { identityOf, LogFile, type Log } from './log-file';
import { Folders, isOutput, isPattern, matcher, statusOf, type Outputs } from './patterns';
import type { SavedLog } from './place';
import { differInNumbers, namedAlike, originsOf } from './rotations';

/** Longer than the steps of one rotation take, and than the time between two looks. */
const QUIET_MS = 5000;

/** Where a link leads. Any other name is its own target. */
function targetOf(name: string): string {
  try {
    return lstatSync(name).isSymbolicLink() ? realpathSync.native(name) : name;
  } catch {
    return name;
  }
}

/** Keeps track of the files that have the followed names, or had them, and of their rotations. */
export class Finder {
  readonly logs = new Map<string, Log>();
  /** By their identity. */
  readonly files = new Map<string, LogFile>();
  readonly open = new Set<LogFile>();
  private readonly folders: Folders;
  private readonly matchers: (() => string[])[];
  /** For each listing of a folder, its paths by the name that they may be rotations of. */
  private readonly rotations = new WeakMap<Dirent[], Map<string, string[]>>();
  /** The files that the present search has yet to find. */
  private missing = new Set<LogFile>();
  private statuses = new Map<string, Stats | undefined>();

  constructor(
    names: string[],
    private readonly outputs: Outputs,
    private readonly note: (message: string) => void,
  ) {
    this.folders = new Folders(note);
    this.matchers = names.map((name) => (isPattern(name) ? matcher(name, this.folders) : () => [name]));
  }

  addLog({ name, paths = [], header }: Partial<SavedLog> & { name: string }): Log {
    const log = { name, paths: new Set([name, ...paths]), header: new KeptHeader(header) };
    this.logs.set(name, log);
    return log;
  }

  /** Brings every file up to date, and forgets those that are gone. */
  search(): void {
    this.folders.refresh();
    this.statuses = new Map();
    this.missing = new Set(this.files.values());
    const names = new Set(this.matchers.flatMap((matches) => matches()));
    for (const name of names) this.findName(name);
    // A rotation changes the file that has the log's name. So the folders of quiet logs need no look.
    const quiet = new Set<Log>();
    const quietSince = Date.now() - QUIET_MS;
    for (const file of this.files.values())
      if (!file.rotated && file.changed < quietSince) quiet.add(file.log);
    for (const { log } of this.missing) quiet.delete(log);
    for (const log of this.logs.values()) {
      if (!quiet.has(log)) for (const path of log.paths) this.findRotations(log, path);
    }
    for (const file of this.missing) if (file.named) this.findMoved(file);
    for (const file of this.missing) {
      file.named = file.matched = false;
      if (!file.gone) file.update();
      else this.forget(file);
    }
    if (this.missing.size === 0) return;
    const used = new Set([...this.files.values()].map(({ log }) => log));
    for (const [name, log] of this.logs) if (!used.has(log) && !names.has(name)) this.logs.delete(name);
  }

  /** The file of this identity, which is tracked from now on. */
  track(identity: string, log: Log, path = log.name): LogFile {
    const file = this.files.get(identity) ?? new LogFile(identity, log, path, this);
    this.files.set(identity, file);
    return file;
  }

  /** Looks among the untracked files that are named like a log's for one that `accepts` takes, and tracks it. */
  async findCopy(log: Log, accepts: (file: LogFile) => Promise<boolean>): Promise<LogFile | undefined> {
    for (const path of this.beside(log)) {
      const isAlike = (own: string): boolean => namedAlike(own, path) || differInNumbers(own, path);
      const status = [...log.paths].some(isAlike) && this.fileAt(path);
      if (!status || this.files.has(identityOf(status))) continue;
      const file = this.found(path, status, log);
      if (await accepts(file)) {
        log.paths.add(path);
        return file;
      }
      file.close();
      this.files.delete(file.identity);
    }
    return undefined;
  }

  close(): void {
    for (const file of this.open) file.close();
  }

  private fileAt(path: string): Stats | undefined {
    if (!this.statuses.has(path)) this.statuses.set(path, statusOf(path));
    const status = this.statuses.get(path);
    return status?.isFile() ? status : undefined;
  }

  private found(path: string, status: Stats, log: Log, matched = false): LogFile {
    const file = this.track(identityOf(status), log);
    Object.assign(file, { path, log, matched, named: true }).update(status);
    this.missing.delete(file);
    return file;
  }

  private findName(name: string): void {
    const status = this.fileAt(name);
    if (!status) {
      if (!this.logs.has(name) && !this.statuses.get(name))
        this.note(`waiting for ${name}, which leads to no file`);
      return;
    }
    const known = this.files.get(identityOf(status));
    // Of two names for one file, the first holds.
    if (known ? !this.missing.has(known) : isOutput(name, this.outputs)) return;
    const log = this.logs.get(name) ?? this.addLog({ name });
    const stays = known?.matched && known.path === name;
    if (!stays) log.paths.add(targetOf(name));
    this.found(name, status, stays ? known.log : log, true);
  }

  private findRotations(log: Log, path: string): void {
    const folder = dirname(path);
    const entries = this.folders.list(folder);
    let rotations = this.rotations.get(entries);
    if (!rotations) {
      this.rotations.set(entries, (rotations = new Map<string, string[]>()));
      for (const { name } of entries) {
        for (const origin of new Set([name, ...originsOf(name)]))
          rotations.set(origin, [...(rotations.get(origin) ?? []), join(folder, name)]);
      }
    }
    for (const rotation of rotations.get(basename(path)) ?? []) {
      const status = this.fileAt(rotation);
      if (!status) continue;
      const known = this.files.get(identityOf(status));
      if (known ? this.missing.has(known) : !isOutput(rotation, this.outputs))
        this.found(rotation, status, log);
      // A pattern may match the rotations too.
      else if (known?.path === rotation && log.name.length < known.log.name.length) known.log = log;
    }
  }

  /** Finds a file that was renamed to anything else in its folder. */
  private findMoved({ identity, log }: LogFile): void {
    for (const path of this.beside(log)) {
      const status = this.fileAt(path);
      // Without the time of its making, a new file may pass for the old one.
      if (!status || status.birthtimeMs === 0 || identityOf(status) !== identity) continue;
      log.paths.add(path);
      this.found(path, status, log);
      return;
    }
  }

  /** All paths in the folders of a log. */
  private beside({ paths }: Log): string[] {
    const folders = new Set([...paths].map((path) => dirname(path)));
    return [...folders].flatMap((folder) => this.folders.list(folder).map(({ name }) => join(folder, name)));
  }

  private forget({ identity, log }: LogFile): void {
    this.files.delete(identity);
    for (const path of log.paths) {
      const rotations = this.rotations.get(this.folders.list(dirname(path)));
      if (path !== log.name && rotations?.has(basename(path)) === false) log.paths.delete(path);
    }
  }
}
