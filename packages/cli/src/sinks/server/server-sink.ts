import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BAD_INPUT, Failure } from '../../failure';
import type { Address } from '../../options/values';
import type { Console } from '../../output/console';
import type { PageData } from '../../page/data';
import { History } from '../../reports/history';
import type { Report, Run, Sink } from '../../reports/report';
import { pageData, pageHtml } from '../explorer';
import { isOwnHost, urlOf } from './address';
import { metricsText } from './metrics';

/** The page draws this many of the latest reports. */
const DRAWN_REPORTS = 360;
const MOST_CONNECTIONS = 256;
/** However many look, the data of a page are worked out no more often than this between reports. */
const FRESH_MS = 1000;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  Allow: 'GET, HEAD',
};

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'that port is in use',
  EACCES: 'this user may not use that port',
  EADDRNOTAVAIL: 'that is not an address of this host',
};

type Answer = [status: number, body: string, type?: string, headers?: Record<string, string>];

/** Serves the latest reports, read-only: `/metrics` for Prometheus, and `/` for people. */
export class ServerSink implements Sink {
  private readonly history = new History(DRAWN_REPORTS);
  private readonly server: Server;
  private reports = 0;
  /** Drawn at most once for each report, and only if someone looks. */
  private page: Promise<string> | undefined;
  private data: PageData | undefined;
  private expiry = 0;

  constructor(
    private readonly address: Address,
    private readonly run: Run,
    private readonly console: Console,
  ) {
    this.server = createServer((request, response) => {
      void this.answer(request)
        .catch((error: Error): Answer => [500, `This report cannot be shown: ${error.message}\n`])
        .then(([status, body, type = 'text/plain', own]) =>
          response
            .writeHead(status, { ...HEADERS, ...own, 'Content-Type': `${type}; charset=utf-8` })
            .end(body),
        );
    });
    this.server.maxConnections = MOST_CONNECTIONS;
  }

  async listen(): Promise<this> {
    const { server, address, console } = this;
    try {
      await once(server.listen(address.port, address.host), 'listening');
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new Failure(`cannot listen on ${urlOf(address)}: ${CAUSES[code] ?? message}`, BAD_INPUT);
    }
    server.on('error', ({ message }) => console.note(`the server cannot take a connection: ${message}`));
    console.note(`serving ${urlOf({ ...address, port: (server.address() as AddressInfo).port })}`);
    return this;
  }

  report(report: Report): void {
    this.history.report(report);
    this.reports++;
    this.page = this.data = undefined;
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
  }

  private currentData(): PageData {
    const { history, run } = this;
    if (this.data && Date.now() < this.expiry) return this.data;
    const fresh = run.explorer?.peek();
    this.expiry = fresh || !history.last ? Date.now() + FRESH_MS : Infinity;
    return (this.data = pageData(fresh ?? history.last, history, run));
  }

  private async answer({ method, url = '', headers }: IncomingMessage): Promise<Answer> {
    const { history, run } = this;
    if (!isOwnHost(headers.host, this.address.host)) {
      return [403, 'This server does not go by that name. Use its address, or give the name in --listen.\n'];
    }
    if (method !== 'GET' && method !== 'HEAD') return [405, 'This server is read-only.\n'];
    const [path] = url.split('?');
    if (path === '/metrics') {
      return [200, metricsText(history.last, this.reports, run.faults()), 'text/plain; version=0.0.4'];
    }
    if (run.explorer && path === '/data.json') {
      const json = JSON.stringify(this.currentData());
      const tag = `"${hash('sha256', json)}"`;
      return headers['if-none-match'] === tag ? [304, ''] : [200, json, 'application/json', { ETag: tag }];
    }
    if (path !== '/') return [404, 'There are / and /metrics.\n'];
    if (run.explorer) return [200, pageHtml(this.currentData(), true), 'text/html'];
    // The plotting library is slow to load, and a scraper never needs it.
    this.page ??= import('./page').then(({ livePage }) => livePage(history, run));
    return [200, await this.page, 'text/html'];
  }
}
