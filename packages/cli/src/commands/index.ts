import type { Command } from 'commander';
import type { Io } from '../io';

interface Registration {
  name: string;
  summary: string;
  /** Only the command that is asked for is loaded, which keeps `scubed --help` quick. */
  load(): Promise<{ define(command: Command, io: Io): void }>;
}

export const COMMANDS: Registration[] = [
  { name: 'overview', summary: 'show what is in a file; needs no flag', load: () => import('./overview') },
  { name: 'watch', summary: 'say when a flood or a scan starts and ends', load: () => import('./watch') },
  { name: 'sample', summary: 'draw rows from the window', load: () => import('./sample') },
  { name: 'moments', summary: 'estimate frequency moments F_k', load: () => import('./moments') },
  { name: 'entropy', summary: 'estimate how evenly keys are spread', load: () => import('./entropy') },
  { name: 'top', summary: 'list the heaviest keys', load: () => import('./top') },
  {
    name: 'distinct',
    summary: 'count different keys, or find who has most',
    load: () => import('./distinct'),
  },
  { name: 'quantiles', summary: 'estimate percentiles of a number', load: () => import('./quantiles') },
  { name: 'triangles', summary: 'count triangles in a stream of edges', load: () => import('./triangles') },
  { name: 'density', summary: 'estimate where points lie', load: () => import('./density') },
  { name: 'nats', summary: 'publish, work and query over many hosts', load: () => import('./nats') },
];
