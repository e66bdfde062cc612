import type { Estimate } from '@scubed/sampler';
import { isActive, Random, type State, type StateReader, type View } from '@scubed/sampler/internal';
import { quickselect } from 'simple-statistics';
import type { Census, EdgeSampler } from '../triangles';
import { checkVertex, hashPair, hashVertex, type Vertex } from '../vertices';
import { EdgePool } from './edge-pool';
import { loadSpans, RANKS, SPANS, type Span } from './spans';
import { wedgeCensus } from './wedge-census';

/** The share of a full pool that thinning frees, which spreads its cost over as many later edges. */
const SLACK = 1 / 16;
/** The share of a full pool that witnesses may keep. Samples have whatever witnesses leave. */
const WITNESS_SHARE = 0.25;

/**
 * Samples distinct edges by a seeded hash, their rank, so that repeats do not use up the sample. An edge that
 * is not sampled but closes a wedge of two samples is kept as a witness. So a triangle is seen when its two
 * older edges are lucky.
 *
 * An edge belongs to the span of its last occurrence. A span opens with no limit on ranks, and a full pool
 * lowers the highest limits of all spans. Limits therefore never rise with age, and a stored edge that
 * repeats always has a right to stay.
 */
export class WedgeSampler implements EdgeSampler {
  private readonly pool: EdgePool;
  private readonly capacity: number;
  private readonly salt: number;
  /** Oldest first. */
  private spans: Span[] = [];

  constructor(
    /** The window's length in stamps. */
    private readonly length: number,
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
    if (rank >= span.witnessLimit) return;
    const { pool } = this;
    const sampled = rank < span.sampleLimit;
    const a = pool.vertices.find(u);
    const b = a && pool.vertices.find(v);
    const stored = b && pool.find(a, b);
    if (stored !== 0) pool.renew(stored, stamp, sampled);
    else if (sampled || (b !== 0 && pool.wedges(a, b, Infinity))) {
      pool.insert(u, v, rank, stamp, sampled);
      if (pool.size > this.capacity) this.thin();
    }
  }

  expire(now: number): void {
    const { pool, spans, length } = this;
    while (pool.oldest !== 0 && now - pool.stamps[pool.oldest] >= length) pool.remove(pool.oldest);
    while (spans.length > 0 && now - spans[0].last >= length) spans.shift();
  }

  census(view: View, items: Estimate): Census {
    const spans = this.spans.filter((span) => isActive(span.last, view));
    return wedgeCensus(this.pool, spans, view, items.high, (u, v) => this.rank(u, v));
  }

  save(): State {
    const { pool } = this;
    const ends: Vertex[] = [];
    const stamps: number[] = [];
    for (let edge = pool.oldest; edge !== 0; edge = pool.order.next[edge]) {
      ends.push(pool.vertices.keyOf(pool.ends[2 * edge]), pool.vertices.keyOf(pool.ends[2 * edge + 1]));
      stamps.push(pool.stamps[edge]);
    }
    return { spans: this.spans, ends, stamps: Float64Array.from(stamps) };
  }

  load(state: StateReader): void {
    const { pool } = this;
    const spans = (this.spans = loadSpans(state));
    const ends = state.list('ends').map((end) => checkVertex(end, 'a stored vertex'));
    state.expect(ends.length % 2 === 0 && ends.length <= 2 * this.capacity, 'ends');
    state.doubles('stamps', ends.length / 2).forEach((stamp, at, stamps) => {
      const span = spans.find(({ start, last }) => start <= stamp && stamp <= last);
      state.expect(span !== undefined && !(stamp < stamps[at - 1]), 'stamps');
      const { sampleLimit, witnessLimit } = span as Span;
      const [u, v] = [ends[2 * at], ends[2 * at + 1]];
      const rank = this.rank(u, v);
      const absent = pool.find(pool.vertices.find(u), pool.vertices.find(v)) === 0;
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
    }
    const span = spans[spans.length - 1];
    span.last = stamp;
    return span;
  }

  private thin(): void {
    const { pool, capacity } = this;
    const slack = Math.floor(capacity * SLACK);
    for (let edge = pool.oldest; edge !== 0; edge = pool.order.next[edge]) {
      if (pool.sampled[edge] === 0) this.dropIfIdle(edge);
    }
    // Some samples that go stay on as witnesses, so one round may not free enough.
    while (pool.size > capacity - slack / 2) {
      const excess = pool.size - (capacity - slack);
      const surplus = pool.size - pool.samples - Math.floor(capacity * WITNESS_SHARE);
      if (surplus > 0) this.thinWitnesses(Math.min(surplus, excess));
      else this.thinSamples(excess);
    }
  }

  /** A witness that closes no wedge now never will: samples only leave or get newer. */
  private dropIfIdle(edge: number): void {
    const { pool } = this;
    if (!pool.wedges(pool.ends[2 * edge], pool.ends[2 * edge + 1], pool.turns[edge])) pool.remove(edge);
  }

  private thinSamples(count: number): void {
    const { pool } = this;
    const limit = this.limitWithout(count, 1);
    for (const span of this.spans) span.sampleLimit = Math.min(span.sampleLimit, limit);
    for (let edge = pool.oldest; edge !== 0; edge = pool.order.next[edge]) {
      if (pool.ranks[edge] < limit || pool.sampled[edge] === 0) continue;
      pool.demote(edge);
      this.dropIfIdle(edge);
    }
  }

  private thinWitnesses(count: number): void {
    const { pool } = this;
    const limit = this.limitWithout(count, 0);
    for (const span of this.spans) {
      span.witnessLimit = Math.max(span.sampleLimit, Math.min(span.witnessLimit, limit));
    }
    for (let edge = pool.oldest; edge !== 0; edge = pool.order.next[edge]) {
      if (pool.ranks[edge] >= limit && pool.sampled[edge] === 0) pool.remove(edge);
    }
  }

  /** The limit that shuts out the `count` highest ranks among samples (1) or witnesses (0). */
  private limitWithout(count: number, sampled: number): number {
    const { pool } = this;
    const ranks: number[] = [];
    for (let edge = pool.oldest; edge !== 0; edge = pool.order.next[edge]) {
      if (pool.sampled[edge] === sampled) ranks.push(pool.ranks[edge]);
    }
    quickselect(ranks, ranks.length - count);
    return ranks[ranks.length - count];
  }
}
