import type { Estimate } from '@scubed/sampler';
import type { State, StateReader, View, Window } from '@scubed/sampler/internal';
import { scaled } from '../../estimates';
import { KeyTable } from '../../keys';
import { shareEstimate } from '../../questions/hypergeometric';
import { bounded, mostTriangles } from '../intervals';
import { StaticGraph } from '../static-graph';
import { TrackedSample } from '../tracked-sample';
import type { Census, EdgeSampler } from '../triangles';
import type { Vertex, VertexSet } from '../vertices';
import { EdgeFollower, type Trial } from './edge-follower';
import { LOOP, PairKeys, type PairKey } from './pair-keys';

/** Outcomes of a trial, as bits: (a, b) has not come again, and of (a, v) and (b, v) one has, or both. */
const OPEN = [0b010, 0b100];
const CLOSED = 0b110;

/**
 * The estimator of Buriol et al. with S³ in place of its reservoir (the paper's Applications). A trial is a
 * sampled edge (a, b) and a uniform vertex v outside it, and hits when (a, v) and (b, v) come later and (a, b)
 * does not. Each triangle has exactly one such trial among the n·(|V| − 2): that of the edge whose last
 * occurrence is the earliest. Likewise each path of length two is seen from its older edge.
 */
export class BuriolSampler implements EdgeSampler {
  private readonly keys: PairKeys;
  private readonly follower: EdgeFollower;
  private readonly sample: TrackedSample<PairKey, Trial>;

  constructor(
    options: { window: Window; size: number; seed: number },
    private readonly vertices: VertexSet,
  ) {
    this.keys = new PairKeys(vertices.size);
    this.follower = new EdgeFollower(this.keys, (limit) => this.sample.below(limit));
    this.sample = new TrackedSample(options, this.follower);
  }

  get retained(): number {
    return this.sample.retained;
  }

  add(u: Vertex, v: Vertex, stamp: number): void {
    this.sample.add(this.keys.keyOf(this.vertices.numberOf(u), this.vertices.numberOf(v)), stamp);
  }

  expire(stamp: number): void {
    this.sample.expire(stamp);
  }

  census(view: View, items: Estimate): Census {
    const { size } = this.sample;
    if (items.high <= size) return this.wholeGraph(view).census();
    const outcomes = this.outcomes(view);
    const closed = outcomes.filter((outcome) => outcome === CLOSED).length;
    const open = outcomes.filter((outcome) => OPEN.includes(outcome)).length;
    const { order } = this.keys;
    const most = mostTriangles(Math.min(items.high, (order * (order - 1)) / 2));
    // The bounds for draws with replacement hold for these too, which vary less.
    return {
      triangles: (confidence) =>
        bounded(
          scaled(shareEstimate(closed, size, Infinity, confidence), items, order - 2),
          +(closed > 0),
          most,
        ),
      transitivity(confidence): Estimate {
        if (open + closed === 0) return { value: 0, low: 0, high: 1, exact: false };
        // A closed trial sees a triangle and two paths, and an open one sees one path.
        const ratio = (share: number): number => Math.min(1, (3 * share) / (1 + share));
        const { value, low, high } = shareEstimate(closed, open + closed, Infinity, confidence);
        return { value: ratio(value), low: ratio(low), high: ratio(high), exact: false };
      },
    };
  }

  save(): State {
    return this.sample.save();
  }

  load(state: StateReader): void {
    this.sample.load(state);
  }

  /** For a view that the sample holds whole. */
  private wholeGraph(view: View): StaticGraph {
    const graph = new StaticGraph();
    const add = (pair: PairKey): void => {
      const [a, b] = this.keys.endsOf(pair);
      if (pair !== LOOP) graph.addEdge(a, b);
    };
    this.sample.visit(view, (trial) => add(trial.pair), add);
    return graph;
  }

  /** Finishes the view's trials on the raw tail, which the follower has not seen. */
  private outcomes(view: View): number[] {
    const { sample, follower } = this;
    const random = sample.queryRandom(1);
    const die = (limit: number): number => random.below(limit);
    /** An awaited edge's counter is one past its last position in the tail. */
    const latest = new KeyTable(3 * sample.size);
    const trials: { ids: number[]; arrived: number; position: number }[] = [];
    const watch = (pair: PairKey, third: number, arrived: number, position: number): void => {
      trials.push({
        ids: follower.awaited(pair, third).map((edge) => latest.intern(edge)),
        arrived,
        position,
      });
    };
    sample.visit(
      view,
      (trial) => watch(trial.pair, trial.third, follower.arrived(trial), -1),
      (pair, position) => watch(pair, follower.drawThird(pair, die), 0, position),
    );
    sample.visitTail((pair, position) => (latest.counts[latest.find(pair)] = position + 1));
    return trials.map(({ ids, arrived, position }) =>
      ids.reduce((bits, id, at) => bits | (+(latest.counts[id] > position + 1) << at), arrived),
    );
  }
}
