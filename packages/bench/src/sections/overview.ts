import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BIN, isInstalled, NODE, race } from '../processes';
import type { Cell, Section } from '../report/section';
import type { Settings } from '../settings';
import { logTraffic } from '../streams/traffic-files';

/** GoAccess takes too long for the standard run to have all the lines. */
const LINES = { long: 2e6, standard: 5e5 };

async function rowsIn(folder: string, lines: number, runs: number): Promise<Cell[][]> {
  const [log, ours, theirs] = ['access.log', 'ours.html', 'theirs.html'].map((name) => join(folder, name));
  await writeFile(log, logTraffic(lines));
  const contenders = [
    { name: 'scubed overview --plot', page: ours, line: [...NODE, BIN, 'overview', log, '--plot', ours] },
  ];
  if (isInstalled('goaccess')) {
    const line = ['goaccess', log, '--log-format=COMBINED', '--no-progress', '-o', theirs];
    contenders.push({ name: 'GoAccess', page: theirs, line });
  }
  const usages = await race(
    contenders.map(({ line }) => line),
    runs,
  );
  return Promise.all(
    contenders.map(async ({ name, page }, at) => {
      const { seconds, processor, megabytes } = usages[at];
      return [
        name,
        seconds,
        processor,
        megabytes,
        (await stat(page)).size / 1000,
        usages[0].seconds / seconds,
      ];
    }),
  );
}

export async function overview({ scale, mode }: Settings): Promise<Section> {
  const long = mode === 'long';
  const lines = scale * (long ? LINES.long : LINES.standard);
  const folder = await mkdtemp(join(tmpdir(), 'scubed-bench-'));
  const rows = await rowsIn(folder, lines, long ? 3 : 1).finally(() => rm(folder, { recursive: true }));
  return {
    title: 'An overview beside GoAccess',
    notes: [
      'Whole processes that each write one HTML page from the access log of the command section. GoAccess is taken ' +
        'from PATH. It counts every key exactly, and also reports visitors, browsers and systems.',
    ],
    tables: [
      {
        title: `${lines.toLocaleString('en-US')} lines`,
        head: ['program', 'seconds', 'processor seconds', 'peak MB', 'page, kB', 'our time over its'],
        rows,
      },
    ],
  };
}
