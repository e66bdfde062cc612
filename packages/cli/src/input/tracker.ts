/**
 * Decides which file on disk each mark is read from. A file is known by its identity while it stays what it was, and
 * by its content when it is new or has been cut. So one rule serves for renaming, copying, truncating, compressing
 * and linking, whether the command saw it happen or was stopped at the time.
 */
import { identify, startOf } from './cursor';
import type { Finder } from './finder';
import { FIRST_STEP, learn, recognise, type Match } from './fingerprint';
import { passOver } from './from-end';
import type { Log, LogFile } from './log-file';
import type { Mark, SavedPlace } from './place';
import { COMPRESSED, differInNumbers, mayBeCopy, namedAlike, originsOf } from './rotations';
import { Tail, type Setting } from './tail';

/** A rotated file's reader is ended after so long a quiet. Later rows still count, but cost reading it anew. */
const LINGER_MS = 60_000;
/** If its last line lacks an end, that row waits only so long. */
const UNFINISHED_LINGER_MS = 5000;

export class Tracker {
  readonly tails = new Map<Mark, Tail>();
  /** When following first began, by the files' own times. */
  since: number | undefined;
  private first = true;
  /** The logs that a state file knows, and those that have had a file in this run. */
  private readonly resumed: Set<Log>;
  private readonly witnessed = new WeakSet<Log>();
  /** Files that are not read because another holds their rows. */
  private readonly copies = new WeakMap<LogFile, Mark>();

  constructor(
    private readonly finder: Finder,
    private readonly setting: Setting,
    saved: SavedPlace | undefined,
  ) {
    this.since = saved?.since ?? saved?.trace?.modified;
    this.resumed = new Set(finder.logs.values());
    for (const mark of [...setting.ledger.marks]) {
      const log = mark.file && finder.logs.get(mark.file.log);
      if (mark.file && log) this.tailOf(mark).file = finder.track(mark.file.identity, log, mark.file.path);
      else mark.file = undefined;
    }
  }

  /** Follows a search for files. It wakes each tail that has more to read. */
  async update(): Promise<void> {
    const lost = new Map<Tail, LogFile>();
    const wereLive = [...this.tails.values()].flatMap(({ file, mark }) =>
      this.first && file && !mark.file?.path ? file : [],
    );
    for (const tail of this.tails.values()) {
      const { file, mark, queue } = tail;
      if (file && !(await this.keeps(tail, file))) lost.set(tail, this.release(tail, file));
      else if (!file && queue.batches.length === 0) this.tails.delete(mark);
    }
    // The search may have fallen in the middle of a rotation.
    if (lost.size > 0) this.finder.search();
    const held = new Set([...this.tails.values()].map(({ file }) => file));
    const files = [...this.finder.files.values()];
    const since = this.since ?? files.reduce((last, { modified }) => Math.max(last, modified), 0);
    const others = files.filter((file) => file.handled !== file.stamp && !held.has(file));
    // Of two with one time, the higher number is the older.
    others.sort((a, b) => a.modified - b.modified || (a.path < b.path ? 1 : -1));
    for (const file of others) await this.assign(file, since, lost.size > 0);
    for (const [tail, file] of lost) if (!tail.file) await this.recover(tail, file);
    for (const file of wereLive)
      if (file.rotated || [...lost.values()].includes(file)) await this.tellUnread(file.log, since);
    this.since ??= Math.min(since || Infinity, Date.now());
    this.first = false;
  }

  private tailOf(mark: Mark): Tail {
    this.setting.ledger.enter(mark, this.tails.size);
    const tail = this.tails.get(mark) ?? new Tail(mark, this.setting);
    this.tails.set(mark, tail);
    return tail;
  }

  /** Whether a tail can go on with its file. If so, it does. */
  private async keeps(tail: Tail, file: LogFile): Promise<boolean> {
    if (file.gone) return false;
    const changed = file.handled !== file.stamp && tail.mark.done !== file.stamp;
    if (changed && !(await tail.isIntact(file)))
      return file.fault !== undefined && this.excuse(file, file.fault);
    if (changed && tail.mark.ignored) await this.takeUp(tail, file);
    if (!file.rotated) this.witnessed.add(file.log);
    tail.wake();
    const linger = tail.unfinished ? UNFINISHED_LINGER_MS : LINGER_MS;
    if (!file.rotated || file.retired || tail.busy || Date.now() - file.changed < linger) return true;
    // Until the one log has a new file, its writer must still have the old one.
    if (!this.setting.options.file && ![...this.finder.files.values()].some(({ matched }) => matched))
      return true;
    await this.finish(tail, file);
    file.retired = true;
    file.close();
    return true;
  }

  /** A file that was rotated before following began may still get rows, from a worker that has it open. */
  private async takeUp({ mark }: Tail, file: LogFile): Promise<void> {
    const { ledger, options, console } = this.setting;
    const size = parseInt(mark.done ?? '');
    if (file.decompressor || !(file.size > size)) return;
    // A file also grows while a log is copied to it, or to its end.
    const added = [file.read(size, FIRST_STEP)];
    const copied = [
      ...(await identify(file, ledger.marks)),
      ...(await recognise(ledger.marks, file.path, async () => added.pop())),
    ];
    if (copied.some(({ known }) => !known.ignored)) return;
    console.note(`${file.path} seems an earlier file of ${file.log.name}, so its new rows count too`);
    await passOver(file, (await startOf(file)).start, mark, options, size);
    delete mark.ignored;
  }

  /** After rotations that no run saw, tells of the files that may be among them, but may be another writer's. */
  private async tellUnread(log: Log, since: number): Promise<void> {
    const { ledger, console } = this.setting;
    // A log that has rotations with the usual names has no others.
    const isUsual = ({ path }: LogFile): boolean =>
      originsOf(path)
        .slice(1)
        .some((origin) => log.paths.has(origin));
    if ([...this.finder.files.values()].some((file) => file.log === log && isUsual(file))) return;
    await this.finder.findCopy(log, async (file) => {
      const isLikely =
        file.size > 0 &&
        file.modified >= since &&
        [...log.paths].some((own) => differInNumbers(own, file.path));
      if (isLikely && (await identify(file, ledger.marks)).length === 0)
        console.note(`${file.path} is not read; if it is a rotation of ${log.name}, its rows are missing`);
      return false;
    });
  }

  /** Takes a file that is gone or was cut from its tail. Copies of it may now be needed. */
  private release(tail: Tail, file: LogFile): LogFile {
    tail.record();
    tail.wasCut ||= !file.gone;
    tail.file = file.handled = undefined;
    if (file.retired) return file;
    for (const other of this.finder.files.values())
      if (this.copies.get(other) === tail.mark) other.handled = undefined;
    return file;
  }

  /** Looks for a copy of a lost file under any likely name, and tells the user if there is none. */
  private async recover(tail: Tail, file: LogFile): Promise<void> {
    const isCopy = async (other: LogFile): Promise<boolean> => (await identify(other, [tail.mark]))[0]?.whole;
    const copy = tail.line > 0 && !file.retired && (await this.finder.findCopy(file.log, isCopy));
    if (copy) return tail.moveTo(copy);
    await this.finish(tail, file);
    tail.mark.file = undefined;
    if (tail.mark.ignored || file.retired || COMPRESSED.test(file.path)) return;
    this.setting.console.note(
      `${file.path} was ${file.gone ? 'removed' : 'truncated'} after line ${tail.line}, and no whole copy is ` +
        'found; if it had more rows, they are lost',
    );
  }

  private finish(tail: Tail, file: LogFile): Promise<void> {
    if (tail.wasCut && tail.unfinished)
      this.setting.console.note(`${file.path} was cut in the middle of a line, which is left out`);
    return tail.close();
  }

  private excuse(file: LogFile, fault: Error): true {
    // In a rotation, a new file may not have its permissions yet.
    if (!this.setting.options.file && this.since === undefined && file.matched) throw fault;
    this.setting.console.note(`cannot read ${file.path} for now: ${fault.message}`);
    return true;
  }

  /** Finds out what a new or changed file is, and has it read if it has rows that no other file gives. */
  private async assign(file: LogFile, since: number, anyLost: boolean): Promise<void> {
    // Some compressors keep only the whole seconds of a file's time.
    const old = !file.matched && file.modified + (file.modified % 1000 === 0 ? 1000 : 0) < since;
    const history = old && COMPRESSED.test(file.path);
    const { start, fault } = file.size > 0 && (anyLost || !history) ? await startOf(file) : {};
    if (fault && !start?.length) this.excuse(file, fault);
    if (start?.length) {
      const match = await this.markOf(file);
      if (match) await this.continueWith(file, match);
      else if (!history) await this.begin(file, start, old);
    }
    // A file that could not be opened is tried again.
    if (file.size === 0 || history || start?.length || (fault && !file.fault)) file.handled = file.stamp;
  }

  private async markOf(file: LogFile): Promise<Match<Mark> | undefined> {
    const { ledger, clock, flags } = this.setting;
    // Without times, a log may well start anew with the very rows that it had.
    if (!file.rotated && this.witnessed.has(file.log) && (clock.newest === undefined || flags.now))
      return undefined;
    const matches = (await identify(file, ledger.marks)).filter((match) => this.isOf(file, match));
    return matches.find(({ known }) => !known.ignored) ?? matches.at(0);
  }

  /** Whether a file that starts like a known one has the same rows, and is not another log that is alike. */
  private isOf(file: LogFile, { known, bytes, shared, same, doubtful }: Match<Mark>): boolean {
    if (known.ignored) return same && (!file.matched || file.decompressor !== undefined);
    const tail = this.tails.get(known);
    const begun = (tail?.line ?? known.line) > 0 || known.beyond !== undefined;
    const home = tail?.file;
    if (!home) return begun && (!doubtful || isKin(file, known));
    if (file.log === home.log || (begun && bytes >= FIRST_STEP)) return true;
    const isNamedSo = [known.name ?? '', home.path].some((name) => mayBeCopy(file.path, name, shared));
    return (same || doubtful) && (file.log.name === known.name || isNamedSo);
  }

  private async continueWith(file: LogFile, { known: mark, whole }: Match<Mark>): Promise<void> {
    const tail = this.tailOf(mark);
    const home = tail.file;
    this.copies.set(file, mark);
    if (home && !(whole && (home.decompressor || (!file.decompressor && file.size > home.size)))) return;
    if (home) this.copies.set(home, mark);
    else if (whole && !isKin(file, mark) && file.matched) {
      await tail.close(true);
      mark.name = file.path;
    }
    await tail.moveTo(file);
    if (whole) return;
    // A part of the file may still have rows that were read ahead of a crash. If it grows, it is looked at anew.
    await tail.close(true);
    tail.file = mark.file = undefined;
  }

  private async begin(file: LogFile, start: Buffer, old: boolean): Promise<void> {
    const mark: Mark = { steps: [], line: 0, name: file.matched ? file.path : file.log.name };
    learn(mark, start);
    const { flags, options } = this.setting;
    const tail = this.tailOf(mark);
    const fromEnd = flags.fromEnd && this.first && !this.resumed.has(file.log);
    // A rotation is read only if it came after the very first start, and a compressed file will not grow.
    const isHistory = file.matched
      ? fromEnd && file.decompressor
      : fromEnd || old || this.since === undefined;
    if (isHistory) mark.ignored = true;
    else if (fromEnd) await passOver(file, start, mark, options);
    await tail.moveTo(file);
  }
}

/** Whether a file's name says that it may hold a mark's rows. */
const isKin = (file: LogFile, { name = '' }: Mark): boolean =>
  file.log.name === name || namedAlike(file.path, name);
