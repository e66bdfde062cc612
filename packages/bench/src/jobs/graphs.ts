import { ExactTriangles, TriangleEstimator } from '@scubed/estimators';
import { parseDuration } from '@scubed/sampler/internal';
import { makeContender, type Contender, type Setup } from '../contenders';
import { uniformFrom } from '../streams/chance';
import { readEdges } from '../streams/files';
import { buildStream, type StreamSpec } from '../streams/stream';
import { summarise, type Accuracy, type Answer } from './accuracy';
import { Feeder } from './feeder';
import { heapOf } from './heap';

const LISTED = 20;
/** One estimator is too small for the engine to count well. */
const COPIES = 8;

/** The heap of one `wedge` estimator after a window and a half, and a query. */
export async function wedgeBytes(job: Setup & { stream: StreamSpec }): Promise<number> {
  const stream = await buildStream(job.stream);
  const filled = (): Contender => {
    const contender = makeContender('wedge', job, stream);
    new Feeder(contender, stream, job.timed).feed(1.5 * job.length);
    contender.query?.();
    return contender;
  };
  return (await heapOf(() => Array.from({ length: COPIES }, filled))) / COPIES;
}

/** Counts at the 20 vertices that are truly in most triangles and at the 20 that `top` lists, in the last window. */
export async function vertices(job: {
  stream: StreamSpec;
  length: number;
  size: number;
  seeds: number;
}): Promise<{ heaviest: Accuracy; listed: Accuracy; recall: number }> {
  const { first, second = [] } = await buildStream(job.stream);
  const edges = Array.from(first, (u, at) => [u, second[at]] as [number, number]).slice(-2 * job.length);
  const window = { items: job.length };
  const twin = new ExactTriangles<number>({ window });
  twin.addMany(edges.slice(-job.length));
  const truths = new Map(twin.top(LISTED).map(({ key, count }) => [key, count.value]));
  const [heaviest, listed]: Answer[][] = [[], []];
  let found = 0;
  for (let seed = 1; seed <= job.seeds; seed++) {
    const graph = new TriangleEstimator<number>({ window, size: job.size, seed });
    graph.addMany(edges);
    for (const [vertex, truth] of truths) heaviest.push({ ...graph.triangles({ vertex }), truth });
    for (const { key, count } of graph.top(LISTED)) {
      listed.push({ ...count, truth: twin.triangles({ vertex: key }).value });
      if (truths.has(key)) found++;
    }
  }
  return {
    heaviest: summarise(heaviest),
    listed: summarise(listed),
    recall: (100 * found) / heaviest.length,
  };
}

/** For 200 s, 40 edges a second within 150 groups of 8 vertices; and `burst` unrelated edges in the 71st second. */
function groupsWithBurst(burst: number): { first: number[]; second: number[]; seconds: number[] } {
  const uniform = uniformFrom(9);
  const below = (limit: number): number => Math.floor(limit * uniform());
  const rows = Array.from({ length: 8000 }, (_, at) => {
    const [group, u] = [8 * below(150), below(8)];
    return [group + u, group + ((u + 1 + below(7)) % 8), at / 40];
  });
  for (let at = 0; at < burst; at++) rows.push([1e4 + 2 * at, 1e4 + 2 * at + 1, 70 + at / burst]);
  rows.sort((a, b) => a[2] - b[2]);
  const [first, second, seconds] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  return { first, second, seconds };
}

/** A question that is asked at some moments, which count from the stream's first edge. */
export interface Question {
  at: string[];
  last?: string;
}

/** The error of each question on a stream with its own times: a file's, or else `groupsWithBurst`. */
export async function unsteadyEdges(job: {
  file?: { path: string; time: string };
  burst?: number;
  duration: string;
  size: number;
  seeds: number;
  questions: Question[];
}): Promise<(Accuracy & { zero: number })[]> {
  const { file, burst = 0, duration, size } = job;
  const { first, second, seconds } = file ? await readEdges(file.path, file.time) : groupsWithBurst(burst);
  const times = seconds.map((time) => 1000 * (time - seconds[0]));
  const asked = job.questions
    .flatMap(({ at, last }, question) => at.map((moment) => ({ now: parseDuration(moment), last, question })))
    .sort((a, b) => a.now - b.now);

  function follow(graph: TriangleEstimator | ExactTriangles): Omit<Answer, 'truth'>[] {
    let next = 0;
    return asked.map(({ now, last }) => {
      for (; times[next] <= now; next++) graph.add(first[next], second[next], times[next]);
      graph.advance(now);
      return graph.triangles({ last });
    });
  }
  const truths = follow(new ExactTriangles({ window: { duration } }));
  const answers: Answer[][] = job.questions.map(() => []);
  for (let seed = 1; seed <= job.seeds; seed++) {
    follow(new TriangleEstimator({ window: { duration }, size, seed })).forEach((estimate, at) =>
      answers[asked[at].question].push({ ...estimate, truth: truths[at].value }),
    );
  }
  return answers.map((all) => ({
    ...summarise(all),
    zero: (100 * all.filter(({ value }) => value === 0).length) / all.length,
  }));
}
