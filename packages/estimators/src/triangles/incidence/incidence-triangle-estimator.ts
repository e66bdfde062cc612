import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { exactly, timeAt, type View } from '@scubed/sampler/internal';
import { scaled } from '../../estimates';
import { hitInterval } from '../../hit-interval';
import type { Usage } from '../../shrinker';
import { StampedWindow } from '../../stamped-window';
import { bounded, mostTriangles } from '../intervals';
import { TrackedSample } from '../tracked-sample';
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
import { PathFollower } from './path-follower';
import type { Paths } from './paths';
import { Trials } from './trials';

/**
 * Triangles in a sliding window of adjacency lists, by the method of Buriol et al. for incidence streams: sample
 * a path of length two, and see whether a later list closes it. One list is one item of the window.
 *
 * S³ samples the lists' entries. Each entry of a list of d neighbours has a random partner, and stands for
 * (d − 1) / 2 paths, so a hub's paths are never enumerated. It stores O(size · log(entries / size)) entries.
 */
export class IncidenceTriangleEstimator<V extends Vertex = Vertex>
  extends StampedWindow
  implements IncidenceTriangles<V>
{
  readonly kind = 'incidence-triangles';
  /** @internal A time window over stamps, since even a count window of lists has any number of entries. */
  protected sampler!: TrackedSample<number, number>;
  private follower!: PathFollower;

  constructor(options: WindowOptions) {
    super(options);
    this.clear();
  }

  /** Takes in one vertex's list, as one item. O(neighbours), amortised. */
  add(vertex: V, neighbours: Batch<V>, time?: Time): void {
    this.push(checkList(vertex, neighbours), time);
  }

  /** Takes in many `[vertex, neighbours]` pairs, with a time for each or one for all. O(neighbours). */
  addMany(lists: Batch<AdjacencyList<V>>, times?: Batch<Time> | Time): void {
    const all = checkLists(lists);
    const checked = this.timeline.checkTimes(times, all.length);
    all.forEach((list, at) => this.push(list, timeAt(checked, at)));
  }

  /**
   * The triangles that have two edges in one list of the window, and the third in a later list. Where each list
   * has all of its vertex's neighbours, these are the triangles of the window's edges. O(retained); exact, and
   * O(size^1.5) at worst, while the window has at most `size` entries.
   */
  triangles(query?: Query): Estimate {
    refuseVertex(query, "an incidence stream's count");
    const view = this.arrivals.stamped(this.view(query));
    const entries = this.sampler.countIn(view);
    if (entries.high <= this.size) return exactly(countListed(this.wholeLists(view)));

    const { size } = this;
    let [hits, sum, squares, heaviest] = [0, 0, 0, 0];
    const trials = this.finishedTrials(view);
    for (let id = 1; id < trials.paths.limit; id++) {
      const weight = (trials.paths.degrees[id] - 1) / 2 / size;
      heaviest = Math.max(heaviest, weight);
      if (!trials.isHit(id)) continue;
      hits++;
      sum += weight;
      squares += weight ** 2;
    }
    // Leaving one hit out of the mean's square keeps the variance above zero when every trial hits.
    const variance = hits > 0 ? squares - (sum ** 2 * (1 - 1 / hits)) / size : 0;
    // A list that the sample has missed is likely to have entries / size neighbours at most.
    const unseen = Math.max(heaviest, Math.max(1, entries.value / size) / 2 / size);
    const mean = hitInterval({ value: sum, variance, unseen }, view.confidence);
    return bounded(scaled(mean, entries), Math.min(hits, 1), mostTriangles(entries.high));
  }

  /** @internal A long list takes more room than a short one. */
  protected override usage(view: View): Usage {
    const { seen, held } = super.usage(view);
    return { seen: seen + this.sampler.seen, held: held + this.sampler.countIn(view).high };
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    const { size, seed } = this;
    const window = { duration: this.arrivals.length };
    this.sampler = new TrackedSample({ window, size, seed }, (this.follower = new PathFollower()));
  }

  private push([centre, neighbours]: CheckedList, time: Time | undefined): void {
    const { sampler, seen: list } = this;
    const stamp = this.arrivals.admit(time);
    if (Number.isNaN(stamp)) return;
    sampler.expire(stamp);
    const { codes, entries } = this.follower;
    const degree = neighbours.length;
    const middle = codes.hold(centre);
    const ends = neighbours.map((neighbour) => codes.hold(neighbour));
    for (let at = 0; at < degree; at++) {
      const other = degree > 1 ? (at + 1 + sampler.below(degree - 1)) % degree : at;
      sampler.add(entries.put(list, degree, middle, ends[at], ends[other]), stamp);
    }
    codes.release(middle);
    for (const end of ends) codes.release(end);
    this.shrinker.betweenItems();
  }

  /** For a view that the sample holds whole. Vertices go by their codes. */
  private wholeLists(view: View): CheckedList[] {
    const { entries, trials } = this.follower;
    const whole = new Map<number, CheckedList>();
    const add = ({ lists, corners }: Paths, id: number): void => {
      if (!whole.has(lists[id])) whole.set(lists[id], [corners[3 * id], []]);
      whole.get(lists[id])?.[1].push(corners[3 * id + 1]);
    };
    this.sampler.visit(
      view,
      (id) => add(trials.paths, id),
      (id) => add(entries, id),
    );
    return [...whole.values()];
  }

  /** Copies of the view's trials that have seen the raw tail too. */
  private finishedTrials(view: View): Trials {
    const { entries, trials } = this.follower;
    const finished = new Trials();
    this.sampler.visit(
      view,
      (id) => finished.follow(trials.paths, id, trials.flags[id], trials.lastLists[id]),
      (id) => finished.follow(entries, id),
    );
    this.sampler.visitTail((id) => finished.see(entries, id));
    return finished;
  }
}
