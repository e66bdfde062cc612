import type { Decoders, Encoders, StateReader } from '@scubed/sampler/internal';
import type { Follower } from '../tracked-sample';
import { VertexCodes } from '../vertex-codes';
import { checkVertex } from '../vertices';
import { Paths } from './paths';
import { Trials } from './trials';

/** Keeps the paths of an S³ sample. Its raw items are ids of `entries`, and its samples ids of `trials`. */
export class PathFollower implements Follower<number, number> {
  readonly numeric = true;
  readonly codes = new VertexCodes();
  readonly entries = new Paths(this.codes);
  readonly trials = new Trials(this.codes);

  readonly encoders: Encoders<number, number> = {
    item: (id) => this.encode(this.entries, id),
    sample: (id) => [this.encode(this.trials.paths, id), this.trials.flags[id], this.trials.lastLists[id]],
  };

  pass(ids: ArrayLike<number>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.trials.see(this.entries, ids[at]);
  }

  leave(ids: ArrayLike<number>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.entries.release(ids[at]);
  }

  take(id: number): number {
    return this.trials.follow(this.entries, id);
  }

  release(id: number): void {
    this.trials.release(id);
  }

  column(length: number): Int32Array {
    return new Int32Array(length);
  }

  decoders(state: StateReader): Decoders<number, number> {
    const { codes, entries, trials } = this;
    const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
    const item = (stored: unknown): number => {
      state.expect(
        Array.isArray(stored) && stored.length === 5 && stored.slice(0, 2).every(isWhole),
        'items',
      );
      const [list, degree, ...corners] = stored as [number, number, ...unknown[]];
      const held = corners.map((corner) => codes.hold(checkVertex(corner, 'a stored vertex')));
      state.expect(new Set(held).size === (degree > 1 ? 3 : 2), 'items');
      const id = entries.put(list, degree, held[0], held[1], held[2]);
      for (const code of held) codes.release(code);
      return id;
    };
    const sample = (stored: unknown): number => {
      state.expect(Array.isArray(stored) && stored.length === 3 && stored.slice(1).every(isWhole), 'samples');
      const [path, flags, lastList] = stored as [unknown, number, number];
      const entry = item(path);
      const id = trials.follow(entries, entry, flags, lastList);
      entries.release(entry);
      return id;
    };
    return { item, sample };
  }

  private encode({ lists, degrees, corners }: Paths, id: number): unknown[] {
    const vertexAt = (corner: number): unknown => this.codes.vertexOf(corners[3 * id + corner]);
    return [lists[id], degrees[id], vertexAt(0), vertexAt(1), vertexAt(2)];
  }
}
