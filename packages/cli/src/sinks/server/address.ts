/** Where the server listens, and which names it answers to. */
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Address } from '../../options/values';

const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));

export const urlOf = ({ host, port }: Address): string =>
  `http://${isIP(host) === 6 ? `[${host}]` : host}:${port}`;

/**
 * A web page can point a name of its own at this server and read it from a visitor's browser, but the Host
 * header then gives that name away. The port is not compared, since a tunnel changes it.
 */
export function isOwnHost(header: string | undefined, listening: string): boolean {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header?.toLowerCase() ?? '');
  if (!match) return false;
  const [host, own] = [match[1] ?? match[2], listening.toLowerCase()];
  if (host === own || isLoopback(host)) return true;
  return !isLoopback(own) && (isIP(host) > 0 || host === hostname().toLowerCase());
}
