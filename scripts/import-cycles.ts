/**
 * Refuses import cycles, of types too, among the files under the folders named as arguments. Within the
 * command, its folders may not import each other in a circle either.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const LAYERED = 'packages/cli/src/';

/** For each importer, what it imports, and one import that shows it. */
type Graph = Map<string, Map<string, string>>;

function* sourcesIn(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    if (/^(?:node_modules|dist|test|\..*)$|\.test\.ts$/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* sourcesIn(path);
    else if (path.endsWith('.ts')) yield path;
  }
}

function resolve(from: string, name: string, sources: Set<string>): string | undefined {
  const own = name.replace(/^@scubed\/([^/]+)/, 'packages/$1/src');
  if (own === name && !name.startsWith('.')) return undefined;
  const path = own === name ? posix.join(posix.dirname(from), name) : own;
  return [path, `${path.replace(/\.js$/, '')}.ts`, posix.join(path, 'index.ts')].find((file) =>
    sources.has(file),
  );
}

/** The two files, or the folders that hold them, where their paths part. */
function siblings(from: string, to: string): string[] {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((part, at) => part !== b[at]) + 1;
  return depth === 0 ? [from, to] : [a, b].map((parts) => parts.slice(0, depth).join('/'));
}

/** Each cycle as the imports that make it. */
function cyclesOf(graph: Graph): string[][] {
  const cycles: string[][] = [];
  const done = new Set<string>();
  function visit(node: string, path: string[], imports: string[]): void {
    if (path.includes(node)) return void cycles.push(imports.slice(path.indexOf(node)));
    if (done.has(node)) return;
    for (const [next, shown] of graph.get(node) ?? []) visit(next, [...path, node], [...imports, shown]);
    done.add(node);
  }
  for (const node of graph.keys()) visit(node, [], []);
  return cycles;
}

const sources = new Set(process.argv.slice(2).flatMap((folder) => [...sourcesIn(folder)]));
const [files, folders]: Graph[] = [new Map(), new Map()];
for (const from of sources) {
  for (const { fileName } of ts.preProcessFile(readFileSync(from, 'utf8')).importedFiles) {
    const to = resolve(from, fileName, sources);
    if (to === undefined) continue;
    const link = (graph: Graph, [a, b]: string[]): Graph =>
      graph.set(a, (graph.get(a) ?? new Map<string, string>()).set(b, `${from} imports ${to}`));
    link(files, [from, to]);
    if (from.startsWith(LAYERED) && to.startsWith(LAYERED)) link(folders, siblings(from, to));
  }
}

const cycles = new Set([files, folders].flatMap(cyclesOf).map((imports) => imports.join('\n  ')));
for (const cycle of cycles) console.error(`An import cycle:\n  ${cycle}`);
if (cycles.size > 0) process.exitCode = 1;
