import type { Decoders, Encoders, StateReader } from '@scubed/sampler/internal';
import type { Follower } from '../tracked-sample';
import { checkVertex, hashPair, hashVertex, type Vertex } from '../vertices';

/** One neighbour in a list. With a random partner from the same list it makes a path through the centre. */
export interface Path {
  /** The list's position in the stream. */
  list: number;
  centre: Vertex;
  degree: number;
  neighbour: Vertex;
  /** The neighbour again, in a list of one. */
  partner: Vertex;
}

/** A sampled path, and what later lists have shown of its three corners. */
export interface Trial {
  path: Path;
  flags: number;
  /** The last list to join two of the corners. */
  lastList: number;
}

/** Flags 1, 2 and 4 say that a later list has made a path through the centre, the neighbour, the partner. */
const CLOSED = 8;
/** One of those later paths is closed too, so the triangle is counted there. */
const SUPERSEDED = 16;

export function isHit({ flags }: Trial): boolean {
  return (flags & (CLOSED | SUPERSEDED)) === CLOSED;
}

function cornerOf({ centre, neighbour, partner }: Path, vertex: Vertex): number {
  return vertex === centre ? 1 : vertex === neighbour ? 2 : vertex === partner ? 4 : 0;
}

/** Small enough to stay unboxed. A clash costs only a look at a trial that it does not concern. */
function slotOf(u: Vertex, v: Vertex): number {
  return hashPair(hashVertex(u, 0), hashVertex(v, 0)) >> 2;
}

function slotsOf({ centre, neighbour, partner }: Path): number[] {
  const slots = [slotOf(centre, neighbour), slotOf(centre, partner), slotOf(neighbour, partner)];
  return slots.filter((slot, at) => slots.indexOf(slot) === at);
}

/** Shows a trial the edge from an entry's centre to its neighbour. */
function step(trial: Trial, entry: Path): void {
  const from = cornerOf(trial.path, entry.centre);
  const to = cornerOf(trial.path, entry.neighbour);
  if (from === 0 || to === 0 || entry.list <= trial.path.list) return;
  const opposite = 7 - from - to;
  if (opposite === 1) trial.flags |= CLOSED;
  if (trial.flags & opposite) trial.flags |= SUPERSEDED;
  if (trial.lastList === entry.list) trial.flags |= from;
  trial.lastList = entry.list;
}

/**
 * Follows sampled paths. A path hits when a later list closes it, unless a later path of the same triangle is
 * closed as well. That leaves each triangle one hit, its last closed path, and the rule looks only ahead: so it
 * holds for every window, whatever has expired and however often a vertex is listed.
 */
export class PathFollower implements Follower<Path, Trial> {
  /** The trials that may still change, under the hash of each of their three edges. */
  private readonly watchers = new Map<number, Trial[]>();

  readonly encoders: Encoders<Path, Trial> = {
    item: ({ list, degree, centre, neighbour, partner }) => [list, degree, centre, neighbour, partner],
    sample: ({ path, flags, lastList }) => [this.encoders.item(path), flags, lastList],
  };

  pass(entries: ArrayLike<Path>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.see(entries[at]);
  }

  see(entry: Path): void {
    const trials = this.watchers.get(slotOf(entry.centre, entry.neighbour));
    if (trials === undefined) return;
    // Backwards, since a trial that leaves is replaced by the last.
    for (let at = trials.length - 1; at >= 0; at--) {
      const trial = trials[at];
      step(trial, entry);
      if (trial.flags & SUPERSEDED) this.unwatch(trial);
    }
  }

  take(path: Path): Trial {
    return this.follow({ path, flags: 0, lastList: path.list });
  }

  follow(trial: Trial): Trial {
    if (!isLive(trial)) return trial;
    for (const slot of slotsOf(trial.path)) {
      const trials = this.watchers.get(slot);
      if (trials) trials.push(trial);
      else this.watchers.set(slot, [trial]);
    }
    return trial;
  }

  release(trial: Trial): void {
    if (isLive(trial)) this.unwatch(trial);
  }

  decoders(state: StateReader): Decoders<Path, Trial> {
    const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
    const item = (stored: unknown): Path => {
      state.expect(
        Array.isArray(stored) && stored.length === 5 && stored.slice(0, 2).every(isWhole),
        'items',
      );
      const [list, degree, ...corners] = stored as [number, number, ...unknown[]];
      const [centre, neighbour, partner] = corners.map((corner) => checkVertex(corner, 'a stored vertex'));
      return { list, centre, degree, neighbour, partner };
    };
    const sample = (stored: unknown): Trial => {
      state.expect(Array.isArray(stored) && stored.length === 3 && stored.slice(1).every(isWhole), 'samples');
      const [path, flags, lastList] = stored as [unknown, number, number];
      return this.follow({ path: item(path), flags, lastList });
    };
    return { item, sample };
  }

  private unwatch(trial: Trial): void {
    for (const slot of slotsOf(trial.path)) {
      const trials = this.watchers.get(slot) as Trial[];
      trials[trials.lastIndexOf(trial)] = trials[trials.length - 1];
      trials.pop();
      if (trials.length === 0) this.watchers.delete(slot);
    }
  }
}

function isLive({ path, flags }: Trial): boolean {
  return path.degree > 1 && (flags & SUPERSEDED) === 0;
}
