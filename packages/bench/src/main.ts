import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { renderHtml } from './report/html';
import { renderMarkdown } from './report/markdown';
import type { Section } from './report/section';
import { claims } from './sections/claims';
import { command } from './sections/command';
import { density } from './sections/density';
import { distinct } from './sections/distinct';
import { equalBytes } from './sections/equal-bytes';
import { follow } from './sections/follow';
import { frequencyAccuracy } from './sections/frequency-accuracy';
import { incidents } from './sections/incidents';
import { longRuns } from './sections/long-runs';
import { overview } from './sections/overview';
import { ownFile } from './sections/own-file';
import { percentiles } from './sections/percentiles';
import { rivals } from './sections/rivals';
import { signatures } from './sections/signatures';
import { speed } from './sections/speed';
import { sweep } from './sections/sweep';
import { triangles } from './sections/triangles';
import { twins } from './sections/twins';
import { unsteady } from './sections/unsteady';
import { watchSoak } from './sections/watch-soak';
import { BRIEF, MODES, type Settings } from './settings';

const SECTIONS = {
  speed,
  bytes: equalBytes,
  accuracy: frequencyAccuracy,
  unsteady,
  sweep,
  twins,
  triangles,
  density,
  distinct,
  percentiles,
  incidents,
  signatures,
  rivals,
  claims,
  command,
  overview,
  follow,
  soak: longRuns,
  watch: watchSoak,
};

/** Shorter streams would say little here: the rivals' figures are quoted, or starting would outweigh reading. */
const FULL_SIZE = ['bytes', 'command'];

interface Flags {
  long?: boolean;
  smoke?: boolean;
  only?: (keyof typeof SECTIONS)[];
  data?: string;
  file?: string;
  key?: string;
  window?: number;
  out: string;
}

const program: Command = new Command('npm run bench --')
  .description('Measures scubed against exact baselines, rival samplers and the claims of the paper.')
  .option('--long', 'more seeds and rounds, and soaks of 10^9 items and 10^6 reports')
  .addOption(new Option('--smoke', 'tiny streams, to check that everything runs').conflicts('long'))
  .addOption(
    new Option('--only <sections...>', 'run only these, at full size').choices(Object.keys(SECTIONS)),
  )
  .option('--data <folder>', 'also use the real streams in this folder; see docs/benchmarks.md')
  .option('--file <file>', 'measure on the keys of your own file, in place of the other sections')
  .option('--key <column>', 'the key column of --file')
  .option('--window <items>', 'the window for --file (default: half of its rows)', Number)
  .option('--out <folder>', 'where report.html, report.md and results.json go', 'bench-results')
  .parse();
const flags = program.opts<Flags>();

const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const [data, file] = [flags.data, flags.file].map((path) => path && fromCaller(path));
for (const path of [data, file]) if (path && !existsSync(path)) program.error(`error: there is no ${path}`);
if (!file && (flags.key ?? flags.window) !== undefined)
  program.error('error: --key and --window go with --file');

const mode = flags.smoke ? 'smoke' : flags.long ? 'long' : 'standard';
const settings: Settings = { ...MODES[mode], mode, data };
const names = flags.only ?? (file ? [] : (Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]));
const steps = names.map((name) => async (): Promise<Section> => {
  if (mode !== 'standard' || flags.only) return SECTIONS[name](settings);
  if (FULL_SIZE.includes(name)) return SECTIONS[name]({ ...settings, ...BRIEF, scale: 1 });
  const section = await SECTIONS[name]({ ...settings, ...BRIEF });
  const cut = 'To save time, long generated streams and their windows have a tenth of their usual sizes';
  return {
    ...section,
    notes: [...section.notes, `${cut}, whatever the text above says. --only ${name} runs them in full.`],
  };
});
if (file) steps.unshift(() => ownFile(settings, file, flags.key, flags.window));

const hardware = {
  processor: cpus()[0]?.model.trim(),
  cores: availableParallelism(),
  memoryGiB: Math.round(totalmem() / 2 ** 30),
  system: `${type()} ${arch()}`,
  node: process.version,
};
const { processor, cores, memoryGiB, system, node } = hardware;
const machine = `${processor}, ${cores} cores, ${memoryGiB} GiB, ${system}, Node ${node}. Mode: ${mode}.`;
console.log(`${machine}\n`);

const sections: Section[] = [];
for (const step of steps) {
  const start = performance.now();
  const section = await step().catch((error: Error) => program.error(`error: ${error.message}`));
  sections.push(section);
  console.log(renderMarkdown(section));
  console.error(`(${Math.round((performance.now() - start) / 1000)} s)\n`);
}

const out = fromCaller(flags.out);
mkdirSync(out, { recursive: true });
writeFileSync(join(out, 'results.json'), `${JSON.stringify({ hardware, mode, sections }, undefined, 2)}\n`);
writeFileSync(join(out, 'report.md'), [`${machine}\n`, ...sections.map(renderMarkdown)].join('\n'));
writeFileSync(join(out, 'report.html'), renderHtml(machine, sections));
console.error(`The report, with plots, is ${join(out, 'report.html')}`);
