import type { Estimate } from '@scubed/sampler';
import { isActive, Random, type State, type StateReader, type View } from '@scubed/sampler/internal';
import type { Census, EdgeSampler } from '../triangles';
import { checkVertex, hashPair, hashVertex, type Vertex } from '../vertices';
import { EdgePool, VACANT } from './edge-pool';
import { SeenGraph } from './seen-graph';
import { loadSpans, RANKS, SPANS, type Span } from './spans';
import { claimOf, NO_CLAIM, thin } from './thinning';
import { wedgeCensus } from './wedge-census';

/**
 * Samples distinct edges by a seeded hash, their rank, so that repeats do not use up the sample. An edge that
 * is not sampled but closes a wedge of two samples is kept as a witness. So a triangle is seen when its two
 * older edges are lucky.
 *
 * An edge belongs to the span of its last occurrence. A span opens with no limit on ranks, and a full pool
 * lowers the limits of the spans that hold more than their reserve.
 */
export class WedgeSampler implements EdgeSampler {
  private readonly pool: EdgePool;
  private readonly capacity: number;
  private readonly salt: number;
  /** Oldest first. */
  private spans: Span[] = [];
  /** The highest `witnessLimit` of any span, or more. No edge of this rank or above is stored. */
  private highestLimit = RANKS;
  /**
   * Spans have no claims while this stamp is in the window. It is the last of a version 1 snapshot, whose
   * window goes on as it would have in the release that wrote it.
   */
  private evenThrough = -Infinity;

  constructor(
    /** The window's length in stamps. */
    private readonly length: number,
    private readonly timed: boolean,
    size: number,
    seed: number,
  ) {
    this.capacity = 2 * size;
    // One more, for the arriving edge: it competes with the rest for a place.
    this.pool = new EdgePool(this.capacity + 1);
    this.salt = new Random(seed).coins(32) | 0;
  }

  get retained(): number {
    return this.pool.size;
  }

  add(u: Vertex, v: Vertex, stamp: number): void {
    this.expire(stamp);
    if (u === v) return;
    const span = this.spanFor(stamp);
    const rank = this.rank(u, v);
    if (rank >= this.highestLimit) return;
    const { pool } = this;
    const sampled = rank < span.sampleLimit;
    const a = pool.codes.find(u);
    const b = pool.codes.find(v);
    const stored = pool.find(a, b);
    if (rank >= span.witnessLimit) {
      // It has moved to a span that is thinner than its last.
      if (stored !== 0) pool.remove(stored);
    } else if (stored !== 0) pool.renew(stored, stamp, sampled);
    else if (sampled || pool.hasWedge(a, b, pool.end)) {
      pool.insert(u, v, rank, stamp, sampled);
      if (pool.size > this.capacity) this.thin(stamp);
    }
  }

  expire(now: number): void {
    const { pool, spans, length } = this;
    while (pool.size > 0 && now - pool.stamps[pool.start] >= length) pool.remove(pool.start);
    while (spans.length > 0 && now - spans[0].last >= length) spans.shift();
  }

  census(view: View, items: Estimate): Census {
    const spans = this.spans.filter((span) => isActive(span.last, view));
    return wedgeCensus(new SeenGraph(this.pool, spans, view), spans, items.high, (u, v) => this.rank(u, v));
  }

  save(): State {
    const { pool } = this;
    const ends: Vertex[] = [];
    const stamps: number[] = [];
    for (let edge = pool.start; edge < pool.end; edge++) {
      if (pool.roles[edge] === VACANT) continue;
      ends.push(pool.codes.vertexOf(pool.ends[2 * edge]), pool.codes.vertexOf(pool.ends[2 * edge + 1]));
      stamps.push(pool.stamps[edge]);
    }
    return { spans: this.spans, evenThrough: this.evenThrough, ends, stamps: Float64Array.from(stamps) };
  }

  load(state: StateReader): void {
    const { pool } = this;
    const spans = (this.spans = loadSpans(state));
    this.evenThrough = state.version === 1 ? (spans.at(-1)?.last ?? -Infinity) : state.number('evenThrough');
    const ends = state.list('ends').map((end) => checkVertex(end, 'a stored vertex'));
    state.expect(ends.length % 2 === 0 && ends.length <= 2 * this.capacity, 'ends');
    state.doubles('stamps', ends.length / 2).forEach((stamp, at, stamps) => {
      const span = spans.find(({ start, last }) => start <= stamp && stamp <= last);
      state.expect(span !== undefined && !(stamp < stamps[at - 1]), 'stamps');
      const { sampleLimit, witnessLimit } = span as Span;
      const [u, v] = [ends[2 * at], ends[2 * at + 1]];
      const rank = this.rank(u, v);
      const absent = pool.find(pool.codes.find(u), pool.codes.find(v)) === 0;
      state.expect(u !== v && absent && rank < witnessLimit, 'ends');
      pool.insert(u, v, rank, stamp, rank < sampleLimit);
    });
  }

  private rank(u: Vertex, v: Vertex): number {
    return hashPair(hashVertex(u, this.salt), hashVertex(v, this.salt)) & (RANKS - 1);
  }

  private spanFor(stamp: number): Span {
    const { spans } = this;
    if (spans.length === 0 || (stamp - spans[spans.length - 1].start) * SPANS >= this.length) {
      spans.push({ start: stamp, last: stamp, sampleLimit: RANKS, witnessLimit: RANKS });
      this.highestLimit = RANKS;
    }
    const span = spans[spans.length - 1];
    span.last = stamp;
    return span;
  }

  private thin(now: number): void {
    const { spans, length } = this;
    const even = now - this.evenThrough < length;
    const claims = spans.map(({ last }) =>
      even ? NO_CLAIM : claimOf(((now - last) * SPANS) / length, this.timed),
    );
    thin(this.pool, this.capacity, spans, claims);
    this.highestLimit = Math.max(...spans.map((span) => span.witnessLimit));
  }
}
