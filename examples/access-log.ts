/** Prints 40 minutes of a made-up web server's log, as in `data/access.log.gz`. Two things happen in it. */
import { hash } from 'node:crypto';

const START = Date.UTC(2025, 5, 2, 9);
const MINUTES = 40;

let state = 1;
const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const skewed = (limit: number): number => Math.floor(limit ** random());
const below = (limit: number): number => Math.floor(limit * random());

/** A number from 0 to 1 that depends only on the text. */
const spread = (text: string): number => hash('md5', text, 'buffer').readUInt16BE() / 2 ** 16;

const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/133.0',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_3) Safari/604.1',
  'Mozilla/5.0 (X11; Linux x86_64) Firefox/135.0',
  'curl/8.5.0',
];

type Hit = [host: string, path: string, status: number];

function visit(): Hit {
  const [client, page] = [skewed(900), skewed(60)];
  return [
    `10.${client % 7}.${client >> 3}.${client % 251}`,
    page === 1 ? '/' : `/p/${page}`,
    random() < 0.02 ? 500 : 200,
  ];
}

const SOURCES: { from: number; to: number; perSecond: number; request: () => Hit }[] = [
  { from: 0, to: MINUTES, perSecond: 2, request: visit },
  // One host tries many paths, and later a whole subnet tries one.
  { from: 15, to: 17, perSecond: 8, request: () => ['198.51.100.23', `/old/${below(9000)}.php`, 404] },
  { from: 28, to: 33, perSecond: 12, request: () => [`203.0.113.${below(256)}`, '/login', 503] },
];

for (let second = 0; second < 60 * MINUTES; second++) {
  const [, day, month, year, clock] = new Date(START + 1000 * second).toUTCString().split(' ');
  for (const { from, to, perSecond, request } of SOURCES) {
    if (second < 60 * from || second >= 60 * to) continue;
    for (let left = below(2 * perSecond + 1); left > 0; left--) {
      const [host, path, status] = request();
      const bytes = status === 200 ? 200 * skewed(500) : 150;
      const agent = AGENTS[Math.floor(AGENTS.length * spread(host) ** 2)];
      const seconds = (status >= 500 ? 1.5 : 0.01) * 12 ** (spread(`${host}${clock}`) ** 2);
      console.log(
        `${host} - - [${day}/${month}/${year}:${clock} +0000] "GET ${path} HTTP/1.1" ${status} ${bytes} ` +
          `"-" "${agent}" request_time=${seconds.toFixed(3)}`,
      );
    }
  }
}
