/** Runs one job in a process of its own, and prints its result as JSON. */
import { accuracy } from './jobs/accuracy';
import { bytes } from './jobs/bytes';
import { cost } from './jobs/cost';
import { coverages } from './jobs/coverage';
import { distinct, widest } from './jobs/distinct';
import { equalBytes } from './jobs/equal-bytes';
import { unsteadyEdges, vertices, wedgeBytes } from './jobs/graphs';
import { grid } from './jobs/grid';
import { edgeHeights, hardBoxes, rareTimeouts } from './jobs/hard-cases';
import { incidents } from './jobs/incidents';
import type { natsQuery } from './jobs/nats-query';
import type { percentiles, routeBytes } from './jobs/percentiles';
import type { signatures } from './jobs/signatures';
import { soak } from './jobs/soak';
import { bursts, floods } from './jobs/unsteady';
import type { watchSoak } from './jobs/watch-soak';

const JOBS = {
  accuracy,
  bursts,
  bytes,
  cost,
  coverages,
  distinct,
  equalBytes,
  floods,
  edgeHeights,
  grid,
  hardBoxes,
  rareTimeouts,
  unsteadyEdges,
  vertices,
  wedgeBytes,
  widest,
  incidents,
  soak,
  nats: async (job: { records: number }): Promise<{ endToEnd: number; embedded: number }> =>
    (await import('./jobs/nats')).nats(job),
  natsQuery: (async (job) => (await import('./jobs/nats-query')).natsQuery(job)) as typeof natsQuery,
  percentiles: (async (job) => (await import('./jobs/percentiles')).percentiles(job)) as typeof percentiles,
  routeBytes: (async (job) => (await import('./jobs/percentiles')).routeBytes(job)) as typeof routeBytes,
  signatures: (async (job) => (await import('./jobs/signatures')).signatures(job)) as typeof signatures,
  watchSoak: (async (job) => (await import('./jobs/watch-soak')).watchSoak(job)) as typeof watchSoak,
};

export type Jobs = typeof JOBS;

const [name, job] = process.argv.slice(2);
try {
  console.log(JSON.stringify(await JOBS[name as keyof Jobs](JSON.parse(job) as never)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
