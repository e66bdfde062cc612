import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { hostname } from 'node:os';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { noProgram } from '../../../../../test/needs';
import { scratch, scubed } from '../../../test/command';
import { PATIENCE, serving } from '../../../test/serving';
import { toCsv, traffic } from '../../../test/traffic';
import { isOwnHost } from './address';

const MARKUP = '</td><img src=x>"\\\n} 1';
const quoted = (key) => `"${key.replaceAll('"', '""')}"`;
const rows = traffic(3000, { flood: [2000, 3000], culprit: quoted(MARKUP) });

const watching = () => serving('watch -k src,dst -w 10s --exact', `${toCsv(rows)}broken\n`, 2900);

describe('--listen', () => {
  it('serves values, bounds, top keys, incidents and faults', async () => {
    const text = await (await watching()).metrics();
    const key = 'key="</td><img src=x>\\"\\\\\\n} 1"';
    for (const line of [
      'scubed_window_rows 200',
      'scubed_broken_rows_total 1',
      'scubed_late_rows_total 0',
      'scubed_estimate{metric="distinct",column="dst"} 20',
      'scubed_estimate_low{metric="distinct",column="dst"} 20',
      'scubed_incidents_total 1',
      'scubed_incident_open 1',
      `scubed_finding_usual{column="src",kind="surge",${key}} 0`,
    ]) {
      expect(text.split('\n')).toContain(line);
    }
    expect(text).toContain(`scubed_top{column="src",${key}} 1`);
    expect(text).toMatch(/^scubed_signature_usual\{where="--where 'src~.*'"\} 0$/m);
  });

  it('bounds the number and the length of labels, and keeps keys apart', async () => {
    const keys = Array.from({ length: 50 }, (_, at) => `\x1b${'k'.repeat(500)}${at}`);
    const { metrics } = await serving('top -w 50 -n 50 --input lines', `${keys.join('\n')}\n`, 50);
    const lines = (await metrics()).split('\n').filter((line) => line.startsWith('scubed_top{'));
    expect(new Set(lines).size).toBe(20);
    expect(lines.every((line) => line.length < 200 && !line.includes('\x1b'))).toBe(true);
  });

  it.each([
    ['sample -w 100 --size 3', 'The latest report'],
    ['top -k dst -w 100', 'Top keys of dst'],
    ['moments -k dst -w 100 --order 2,2,2000', 'F2 of dst'],
    ['distinct -k dst --by src -w 100', 'dst by src'],
    ['quantiles --value time -w 100', 'p50'],
    ['triangles --edge src,dst -w 100', 'triangles'],
    ['density --point time -w 100', 'Density'],
  ])('serves %s', async (args, words) => {
    const { url, metrics } = await serving(args, toCsv(traffic(200)), 200);
    expect(await (await fetch(url)).text()).toContain(words);
    const series = (await metrics()).match(/^\w.* /gm);
    expect(new Set(series).size).toBe(series.length);
    expect(await metrics()).not.toMatch(/NaN|Infinity|undefined/);
  });

  it('answers before the first report, only to its own name, and only to reads', async () => {
    const { url } = await serving('top -w 9', '', 0);
    const status = async (options, path = '/metrics') => {
      const [response] = await once(request(url + path, options).end(), 'response');
      return response.resume().statusCode;
    };
    expect(await (await fetch(url)).text()).toContain('Waiting for the first report');
    expect(await status({ headers: { host: 'localhost:1' } })).toBe(200);
    expect(await status({ headers: { host: 'other.example' } })).toBe(403);
    expect(await status({ method: 'POST' })).toBe(405);
    expect(await status({}, '/state')).toBe(404);
  });

  it.each([
    ['[::1]:80', '127.0.0.1', true],
    ['127.0.0.1.other.example', '127.0.0.1', false],
    ['localhost@other.example', '127.0.0.1', false],
    [undefined, '127.0.0.1', false],
    ['192.0.2.1:9464', '127.0.0.1', false],
    ['192.0.2.1:9464', '0.0.0.0', true],
    [hostname(), '0.0.0.0', true],
    ['other.example', '0.0.0.0', false],
    ['Web.example', 'web.example', true],
  ])('takes the host %s as a name of %s: %s', (header, listening, verdict) => {
    expect(isOwnHost(header, listening)).toBe(verdict);
  });

  it('names a port that is taken or malformed, and lets go of its own at the end', async () => {
    const { url, stdin, done } = await serving('top -w 9', 'a\n', 0);
    const again = () => scubed(`top -w 9 --listen ${new URL(url).port}`, 'a\n');
    expect(await again()).toMatchObject({ status: 1, stderr: expect.stringMatching(/port is in use/) });
    stdin.end();
    await done;
    expect((await again()).status).toBe(0);
    expect((await scubed('top -w 9 --listen 70000')).status).toBe(2);
  });

  it.skipIf(noProgram('promtool'))("passes promtool's checks", async () => {
    const input = await (await watching()).metrics();
    const { status, stderr } = spawnSync('promtool', ['check', 'metrics'], { input, encoding: 'utf8' });
    expect([status, stderr]).toEqual([0, '']);
  });

  it.skipIf(noProgram('prometheus'))(
    'is scraped by Prometheus, which gets a key back as it was',
    async () => {
      const { url } = await watching();
      const job = {
        job_name: 'scubed',
        scrape_interval: '1s',
        static_configs: [{ targets: [new URL(url).host] }],
      };
      const config = scratch('prometheus.yml', JSON.stringify({ scrape_configs: [job] }));
      const spare = createServer().listen(0, '127.0.0.1');
      await once(spare, 'listening');
      const address = `127.0.0.1:${spare.address().port}`;
      await once(spare.close(), 'close');
      const flags = [
        `--config.file=${config}`,
        `--storage.tsdb.path=${config}.data`,
        `--web.listen-address=${address}`,
      ];
      const prometheus = spawn('prometheus', flags, { stdio: 'ignore' });
      const exit = once(prometheus, 'exit');
      onTestFinished(async () => {
        prometheus.kill('SIGKILL');
        await exit;
      });
      await vi.waitFor(async () => {
        const { data } = await (await fetch(`http://${address}/api/v1/query?query=scubed_finding`)).json();
        expect(data.result[0].metric).toMatchObject({ column: 'src', kind: 'surge', key: MARKUP });
      }, PATIENCE);
    },
  );
});
