import type { Section } from '../report/section';
import type { Settings } from '../settings';
import { buildStream } from '../streams/stream';
import { compare, TWIN_HEAD } from './twins';

/** The keys are held in memory, in several processes. */
const MOST_ROWS = 1e7;

export async function ownFile(
  settings: Settings,
  path: string,
  key?: string,
  window?: number,
): Promise<Section> {
  const stream = { type: 'key-file', path, key, last: MOST_ROWS } as const;
  const rows = (await buildStream(stream)).times.length;
  const length = window ?? Math.ceil(rows / 2);
  if (!Number.isInteger(length) || length < 1 || length > rows) {
    throw new Error(`--window must be a whole number of items from 1 to the file's ${rows}; got ${length}`);
  }
  const family = { twin: 'ExactFrequencies', metric: 'F2 bracket', stream, length, effort: 1 } as const;
  return {
    title: 'Your file',
    notes: [
      `F2 of the last ${length} of ${rows} keys, at size 4096. Time windows take the row number as the time.`,
    ],
    tables: [
      {
        title: 'Cost and error',
        head: TWIN_HEAD,
        rows: await compare({ ...family, estimators: ['FrequencyEstimator'] }, settings),
      },
    ],
  };
}
