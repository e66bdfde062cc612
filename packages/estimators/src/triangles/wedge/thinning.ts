import { nthLeast } from '@scubed/sampler/internal';
import { median } from 'simple-statistics';
import { SAMPLE, WITNESS, type EdgePool } from './edge-pool';
import { SPANS, type Span } from './spans';

/** The share of a full pool that thinning frees, which spreads its cost over as many later edges. */
const SLACK = 1 / 16;
/** The share of a full pool that witnesses may keep. Samples have whatever witnesses leave. */
const WITNESS_SHARE = 0.25;
/** The share of a full pool that is split among the spans as their reserves. */
const RESERVED = 0.6;
/** What the open span of a time window has on top. That adds about a twentieth to the whole window's error. */
const NEWEST = { reserve: 0.04, favour: 0.6 };

/** What a span may keep when the pool is thinned. */
export interface Claim {
  /** Its lowest ranks stay, up to this share of all that stay. */
  reserve: number;
  /** For the rest, its limit is this many times the common one. */
  favour: number;
}

/** One limit for all spans. */
export const NO_CLAIM: Claim = { reserve: 0, favour: 1 };

/**
 * One limit for all spans would give the least error now, but a burst would drag it down for edges that outlive
 * the burst. So each span has a reserve. Where `last` can be asked, the newest edges are favoured too, until
 * their span has been closed for the length of a span. `age` is that time, in spans.
 */
export function claimOf(age: number, timed: boolean): Claim {
  const youth = timed ? Math.max(0, 1 - age) : 0;
  return { reserve: RESERVED / SPANS + NEWEST.reserve * youth, favour: 1 + NEWEST.favour * youth };
}

/** Frees places in a pool that has more than `capacity` edges, by lowering the limits of its spans. */
export function thin(pool: EdgePool, capacity: number, spans: Span[], claims: Claim[]): void {
  const { roles, start, end } = pool;
  const slack = Math.floor(capacity * SLACK);
  for (
    let edge = roles.indexOf(WITNESS, start);
    edge > 0 && edge < end;
    edge = roles.indexOf(WITNESS, edge + 1)
  ) {
    pool.dropIfIdle(edge);
  }
  const borders = [start, ...spans.map(({ last }) => pool.placeAfter(last))];
  // Some samples that go stay on as witnesses, so one round may not free enough.
  while (pool.size > capacity - slack / 2) {
    const excess = pool.size - (capacity - slack);
    const surplus = pool.size - pool.samples - Math.floor(capacity * WITNESS_SHARE);
    const role = surplus > 0 ? WITNESS : SAMPLE;
    const count = surplus > 0 ? Math.min(surplus, excess) : excess;
    // The common limit seldom falls by much, and ranks below it need no second look.
    let bar = Math.floor(
      0.8 * median(spans.map((span) => (role === SAMPLE ? span.sampleLimit : span.witnessLimit))),
    );
    let cuts = cutsAbove(pool, bar, count, role, borders, claims);
    while (cuts === undefined)
      cuts = cutsAbove(pool, (bar = Math.floor(bar / 4)), count, role, borders, claims);
    cuts.forEach(({ limit, edges }, at) => {
      const span = spans[at];
      if (role === SAMPLE) span.sampleLimit = Math.min(span.sampleLimit, limit);
      else span.witnessLimit = Math.max(span.sampleLimit, Math.min(span.witnessLimit, limit));
      for (const edge of edges) {
        if (pool.ranks[edge] < limit) continue;
        if (role === WITNESS) pool.remove(edge);
        else {
          pool.demote(edge);
          pool.dropIfIdle(edge);
        }
      }
    });
  }
}

/** A span's new limit, and some of its edges, among which are all that the limit shuts out. */
interface SpanCut {
  limit: number;
  edges: number[];
}

/**
 * The cuts that take `count` of the edges that have a role, or nothing if that needs a common limit below `bar`.
 * Span i starts at the place `borders[i]`.
 */
function cutsAbove(
  pool: EdgePool,
  bar: number,
  count: number,
  role: number,
  borders: number[],
  claims: Claim[],
): SpanCut[] | undefined {
  const { ranks, roles } = pool;
  const staying = (role === SAMPLE ? pool.samples : pool.size - pool.samples) - count;
  /** The ranks outside the reserves, on the scale of the common limit. */
  const contested: number[] = [];
  const cuts = claims.map(({ reserve, favour }, at): SpanCut => {
    const edges: number[] = [];
    const least = Math.round(bar * favour);
    let members = 0;
    for (let edge = borders[at], end = borders[at + 1]; edge < end; edge++) {
      members += roles[edge] & role;
      if (ranks[edge] >= least && roles[edge] === role) edges.push(edge);
    }
    const reserved = Math.floor(reserve * staying);
    const spare = members / role - reserved;
    if (reserved > 0 && spare <= 0) return { limit: Infinity, edges };
    const own = edges.map((edge) => ranks[edge]);
    const spared = Math.max(0, own.length - spare);
    const limit = reserved > 0 && own.length >= spare ? nthLeast(own, spared) : 0;
    for (let index = spared; index < own.length; index++) contested.push(Math.floor(own[index] / favour));
    return { limit, edges };
  });
  if (contested.length < count) return undefined;
  const common = nthLeast(contested, contested.length - count);
  cuts.forEach(
    (cut, at) => (cut.limit = Math.max(cut.limit, Math.round(Math.max(common, bar) * claims[at].favour))),
  );
  return cuts;
}
