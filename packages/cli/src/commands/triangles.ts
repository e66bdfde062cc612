import { readFileSync } from 'node:fs';
import {
  ExactIncidenceTriangles,
  ExactTriangles,
  IncidenceTriangleEstimator,
  TriangleEstimator,
  type Vertex,
} from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { BAD_INPUT, badUsage, Failure, refusedAs } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { estimateResults, type Reported } from '../reports/results';
import { chartFlags, estimateFlags, stored, type MonitorFlags } from '../options/flags';
import { columnList } from '../options/values';
import { heavyCell } from '../output/formats';
import { numberText } from '../output/numbers';
import { keyLabel } from '../output/safe-text';
import type { Ranking, Results } from '../reports/report';
import { heavyKeys, topFlag } from './frequencies';

interface Flags extends MonitorFlags {
  edge?: string[];
  method: 'wedge' | 'buriol' | 'incidence';
  vertices?: string;
  transitivity?: boolean;
  top?: number;
}

const WHOLE_NUMBER = /^(?:0|[1-9]\d{0,14})$/;

/** A count, or the names in a file. */
function verticesOf({ vertices }: Flags): number | string[] | undefined {
  if (vertices === undefined) return undefined;
  if (WHOLE_NUMBER.test(vertices)) return Number(vertices);
  try {
    const names = readFileSync(vertices, 'utf8')
      .normalize()
      .split(/[\r\n]+/);
    return names.map((name) => name.trim()).filter(Boolean);
  } catch (error) {
    throw badUsage(`--vertices takes a count, or a file with one name a line: ${(error as Error).message}`);
  }
}

function checkDefaultEdge({ flags, keyNames, note }: Setup<Flags>): void {
  if (flags.edge || keyNames.every((name) => WHOLE_NUMBER.test(name))) return;
  const columns = keyNames.map((name) => JSON.stringify(name)).join(' and ');
  if (
    keyNames.some(
      (name, at) => /time|date|^ts$|^id$/i.test(name) || [name, `${at + 1}`].includes(flags.time ?? ''),
    )
  ) {
    throw badUsage(
      `the first two columns, ${columns}, do not look like an edge; name its ends, as in --edge src,dst`,
    );
  }
  note(`edges are from the columns ${columns}; --edge chooses others`);
}

function fromEdges(setup: Setup<Flags>): Analysis {
  checkDefaultEdge(setup);
  const { flags, keep, describe } = setup;
  const { window, size, seed } = flags;
  const vertices = verticesOf(flags);
  const method = flags.method === 'buriol' ? 'buriol' : 'wedge';
  const estimator = keep(() => new TriangleEstimator<Vertex>({ window, size, seed, method, vertices }));
  const exact = flags.exact ? keep(() => new ExactTriangles({ window })) : undefined;
  const vertex = (text: string): Vertex =>
    typeof vertices === 'number' && WHOLE_NUMBER.test(text) ? Number(text) : text;

  function add({ length, keys: [from, to], times, places }: RecordBatch): void {
    let row = 0;
    refusedAs(
      (message) => new Failure(`${describe(places[row])}: ${message}`, BAD_INPUT),
      () => {
        for (; row < length; row++) {
          const [u, v] = [vertex(from[row]), vertex(to[row])];
          estimator.add(u, v, times?.[row]);
          exact?.add(u, v, times?.[row]);
        }
      },
    );
  }
  const names = flags.transitivity ? (['triangles', 'transitivity'] as const) : (['triangles'] as const);
  const metrics = names.map((name): Reported => ({
    name,
    estimate: (query) => estimator[name](query),
    truth: () => exact?.[name]().value,
  }));
  function report(): Results {
    const results = estimateResults(flags, estimator, metrics);
    if (!flags.top) return results;
    const listed = estimator.top(flags.top, { confidence: flags.confidence });
    const keys = heavyKeys(listed, results.measures?.[0].value ?? 0).map((heavy, at) =>
      exact ? { ...heavy, truth: exact.triangles({ vertex: listed[at].key }).value } : heavy,
    );
    return withVertices(results, keys);
  }
  return { add, report };
}

/** Lists vertices on the line of `triangles`. Their counts are rough, so the text gives each its interval. */
function withVertices(results: Results, keys: Ranking['keys']): Results {
  const whole = (count: number): string => numberText(Math.round(count));
  const texts = keys.map(({ key, value, low, high, truth }) => {
    const remarks = [
      ...(low < high ? [`${whole(low)}–${whole(high)}`] : []),
      ...(truth === undefined ? [] : [`truth ${whole(truth)}`]),
    ];
    return `${keyLabel(key)}: ${whole(value)}${remarks.length > 0 ? ` (${remarks.join('; ')})` : ''}`;
  });
  const cells = [{ json: keys, text: texts.join(', ') }];
  return {
    ...results,
    columns: [...results.columns, 'top'],
    rows: results.rows.map((row, at) => [...row, cells[at] ?? heavyCell([])]),
    rankings: [{ column: 'vertex', unit: 'triangles', keys }],
  };
}

function fromLists({ flags, keep }: Setup<Flags>): Analysis {
  const { window, size, seed } = flags;
  const estimator = keep(() => new IncidenceTriangleEstimator({ window, size, seed }));
  const exact = flags.exact ? keep(() => new ExactIncidenceTriangles({ window })) : undefined;

  function add({ lists = [], times }: RecordBatch): void {
    lists.forEach(([head, ...rest], row) => {
      // Lists are often written as `a: b c`, and spreadsheets pad the short ones.
      const vertex = head.replace(/(?<=.):$/, '');
      const neighbours = rest.filter((field, at) => field !== '' && !(at === 0 && field === ':'));
      for (const graph of [estimator, exact]) graph?.add(vertex, neighbours, times?.[row]);
    });
  }
  const estimate: Reported['estimate'] = (query) => estimator.triangles(query);
  return {
    add,
    report: () =>
      estimateResults(flags, estimator, [
        { name: 'triangles', estimate, truth: () => exact?.triangles().value },
      ]),
  };
}

function prepare({ method, edge, vertices, transitivity, top }: Partial<Flags>): void {
  if (edge && edge.length !== 2)
    throw badUsage(`--edge takes two columns, as in --edge src,dst; got ${edge.join()}`);
  if (method === 'buriol' && vertices === undefined) {
    throw badUsage(
      '--method buriol needs the vertices in advance: --vertices N for 0 to N − 1, or --vertices FILE',
    );
  }
  if (transitivity && method !== 'wedge')
    throw badUsage(`--transitivity needs --method wedge; got ${method}`);
  if (top && method !== 'wedge') throw badUsage(`--top needs --method wedge; got ${method}`);
  if (method === 'incidence' && (edge ?? vertices) !== undefined) {
    throw badUsage('--method incidence reads whole rows, and takes neither --edge nor --vertices');
  }
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Estimates the triangles in a sliding window of undirected edges. A repeated edge counts once. ' +
      'For a static list, give a window at least as long as the list.',
    examples: [
      'scubed triangles sx-mathoverflow.txt.gz --sort --window 365d --exact',
      'scubed triangles calls.csv --edge caller,callee --window 100000 --top 5',
      'scubed triangles adjacency.txt --method incidence --window 5000',
    ],
    size: DEFAULT_SIZE,
    flags: [
      stored(
        new Option('--edge <u,v>', "the columns of an edge's ends (default: 1,2)").argParser<string[]>(
          columnList,
        ),
      ),
      stored(
        new Option(
          '--method <name>',
          "buriol is the paper's; incidence reads a vertex and its neighbours from each row",
        )
          .choices(['wedge', 'buriol', 'incidence'])
          .default('wedge'),
      ),
      stored(
        new Option('--vertices <n|file>', 'for buriol: n for 0 to n − 1, or a file with one name a line'),
      ),
      new Option('--transitivity', 'also give the share of paths of two edges that are closed'),
      topFlag('also list the vertices in most triangles'),
      ...estimateFlags(),
      ...chartFlags(),
    ],
    prepare,
    read: ({ method, edge = ['1', '2'] }) =>
      method === 'incidence' ? { lists: true } : { keys: edge, emptyKeys: 'skip' },
    start: (setup) => (setup.flags.method === 'incidence' ? fromLists(setup) : fromEdges(setup)),
  });
}
