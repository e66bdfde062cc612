import { isolate } from '../isolate';
import type { Section } from '../report/section';
import type { Settings } from '../settings';

export async function watchSoak({ mode, scale }: Settings): Promise<Section> {
  const tenths = await isolate('watchSoak', { reports: mode === 'long' ? 1e6 : Math.max(100, 4000 * scale) });
  return {
    title: 'Watching a log for a long time',
    notes: [
      '`scubed watch --follow --key host,host/24,path --window 1m --every 10s`, with `--listen`, `--plot` and ' +
        '`--state`. The log is renamed and truncated in turn, and the page and the metrics are fetched throughout. ' +
        'The heap is that of the whole process, after a collection.',
    ],
    tables: [
      {
        title: 'Memory as reports are made',
        head: ['reports', 'rows', 'rotations', 'incidents', 'heap, MB'],
        rows: [0, 1, 4, 7, 9].map((at) => {
          const { reports, rows, rotations, incidents, heapBytes } = tenths[at];
          return [reports, rows, rotations, incidents, heapBytes / 1e6];
        }),
      },
    ],
    charts: [],
  };
}
