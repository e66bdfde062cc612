import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { exactly, timeAt } from '@scubed/sampler/internal';
import { ExactWindow } from '../../exact-window';
import { refuseVertex } from '../triangles';
import type { Vertex } from '../vertices';
import {
  checkList,
  checkLists,
  countListed,
  type AdjacencyList,
  type CheckedList,
  type IncidenceTriangles,
} from './adjacency-lists';

/** The exact twin of `IncidenceTriangleEstimator`. It stores the window's lists, and counts when asked. */
export class ExactIncidenceTriangles<V extends Vertex = Vertex>
  extends ExactWindow<CheckedList>
  implements IncidenceTriangles<V>
{
  readonly kind = 'exact-incidence-triangles';
  private entries = 0;

  /** The number of stored neighbours, over all lists. */
  override get retained(): number {
    return this.entries;
  }

  /** Takes in one vertex's list, as one item. O(neighbours). */
  add(vertex: V, neighbours: Batch<V>, time?: Time): void {
    this.push(checkList(vertex, neighbours), time);
  }

  /** Takes in many `[vertex, neighbours]` pairs, with a time for each or one for all. O(neighbours). */
  addMany(lists: Batch<AdjacencyList<V>>, times?: Batch<Time> | Time): void {
    const all = checkLists(lists);
    const checked = this.timeline.checkTimes(times, all.length);
    all.forEach((list, at) => this.push(list, timeAt(checked, at)));
  }

  /** The triangles that have two edges in one list, and the third in a later list. O(retained^1.5). */
  triangles(query?: Query): Estimate {
    refuseVertex(query, "an incidence stream's count");
    return exactly(countListed(this.itemsIn(this.view(query))));
  }

  /** @internal */
  protected enter(list: CheckedList): CheckedList {
    this.entries += list[1].length;
    return list;
  }

  /** @internal */
  protected leave(list: CheckedList): void {
    this.entries -= list[1].length;
  }

  /** @internal */
  protected encodeItem(list: CheckedList): CheckedList {
    return list;
  }

  /** @internal */
  protected decodeItem(stored: unknown): CheckedList {
    return checkLists([stored as AdjacencyList])[0];
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.entries = 0;
  }
}
