/** Half an hour of a made-up web site, and incidents to merge into it. */
import { uniformFrom, zipf, type Uniform } from './chance';
import { logTime } from './traffic-files';

export interface Line {
  time: number;
  text: string;
}

interface Request {
  host: string;
  path: string;
  status: number;
  agent: string;
}

const START = Date.UTC(2025, 0, 1);
const MINUTE = 60_000;
const MINUTES = 30;
const VISITS_A_MINUTE = 100;
const PAGES_A_VISIT = 6;
/** An incident lasts for these minutes, with this many times the ordinary rows. */
const INCIDENT = { from: 25, to: 28, strength: 5 };

const dotted = (word: number): string => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255).join('.');
const anyAddress = (uniform: Uniform): number => 2 ** 24 + Math.floor(222 * 2 ** 24 * uniform());
const agentName = (rank: number): string =>
  `Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/${rank}.0`;

type Change = () => Partial<Request>;

/** How each kind changes an ordinary request. All else about its rows is ordinary. */
export const WEB_INCIDENTS = {
  'a subnet, /12 to /28': (uniform: Uniform): Change => {
    const size = 2 ** (4 + Math.floor(17 * uniform()));
    const first = size * Math.floor(anyAddress(uniform) / size);
    return () => ({ host: dotted(first + Math.floor(size * uniform())) });
  },
  'one agent, which some visitors have too': (): Change => () => ({ agent: agentName(45) }),
  'one path and status, both common': (): Change => () => ({ path: '/login', status: 401 }),
  'a crowd of ordinary visitors': (): Change => () => ({}),
};

export type WebIncident = keyof typeof WEB_INCIDENTS;

/** Lines in Combined Log Format. A visitor keeps one address and one agent. */
export function webTraffic(kind: WebIncident, seed: number): Record<'ordinary' | 'extra', Line[]> {
  const uniform = uniformFrom(seed);
  const [agent, page] = [zipf(1.1, 60, uniform), zipf(1, 500, uniform)];
  const visitor = (): Pick<Request, 'host' | 'agent'> => ({
    host: dotted(anyAddress(uniform)),
    agent: agentName(agent()),
  });
  function line(time: number, given: Partial<Request>): Line {
    const path = uniform() < 0.05 ? '/login' : `/p/${page()}`;
    const request = { path, status: uniform() < 0.04 ? 401 : 200, ...visitor(), ...given };
    const asked = `"GET ${request.path} HTTP/1.1" ${request.status} ${Math.floor(9000 * uniform())}`;
    return { time, text: `${request.host} - - [${logTime(time)}] ${asked} "-" "${request.agent}"\n` };
  }
  const ordinary: Line[] = [];
  for (let visit = 0; visit < MINUTES * VISITS_A_MINUTE; visit++) {
    const [who, start] = [visitor(), START + MINUTES * MINUTE * uniform()];
    for (let time = start, more = true; more; more = uniform() > 1 / PAGES_A_VISIT)
      ordinary.push(line((time += 3000 * uniform()), who));
  }
  const { from, to, strength } = INCIDENT;
  const change = WEB_INCIDENTS[kind](uniform);
  const extra = Array.from({ length: (to - from) * strength * VISITS_A_MINUTE * PAGES_A_VISIT }, () =>
    line(START + MINUTE * (from + (to - from) * uniform()), change()),
  );
  return { ordinary, extra };
}
