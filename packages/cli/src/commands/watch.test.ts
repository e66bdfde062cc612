import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { reports, scratch, scubed } from '../../test/command';
import { START, toCsv, traffic } from '../../test/traffic';

const CULPRIT = '2001:db8:85a3:8d3:1319:8a2e:370:7348';
const rows = traffic(4000, { flood: [2000, 2800], culprit: CULPRIT });
const WATCH = 'watch -k src,dst -w 10s --seed 1';
const secondOf = ({ time }) => (Date.parse(time) - START) / 1000;

describe('watch', () => {
  it('prints a start and an end, and under --exact the truth', async () => {
    const [start, end, ...more] = await reports(`${WATCH} --exact --size 64`, toCsv(rows));
    const active = rows.filter(
      ({ time }) => time <= Date.parse(start.time) && time > Date.parse(start.time) - 10_000,
    );
    const truth = active.filter(({ src }) => src === CULPRIT).length;
    expect(start).toMatchObject({
      event: 'start',
      incident: 1,
      findings: [{ column: 'src', kind: 'surge', key: CULPRIT, usual: 0, truth }],
    });
    expect(secondOf(start)).toBeGreaterThan(100);
    expect(secondOf(start)).toBeLessThanOrEqual(110);
    expect(end).toMatchObject({ event: 'end', incident: 1, lasting: false });
    expect(secondOf(end)).toBeGreaterThan(140);
    expect(secondOf(end)).toBeLessThanOrEqual(150);
    expect(more).toEqual([]);
  });

  it('tells people within 80 columns, and says nothing of calm traffic', async () => {
    const { stdout } = await scubed(`${WATCH} --exact`, toCsv(rows), { terminal: true });
    expect(stdout).toContain(`incident 1 starts\n  src ${CULPRIT} surged to`);
    expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
    const calm = await scubed(WATCH, toCsv(traffic(2000)), { terminal: true });
    expect([calm.status, calm.stdout]).toEqual([0, '']);
  });

  it('gives the same events across restarts, one of them during the incident', async () => {
    const state = scratch('state');
    const events = [];
    for (const part of [rows.slice(0, 1500), rows.slice(1500, 2333), rows.slice(2333)]) {
      events.push(...(await reports(`${WATCH} --state ${state}`, toCsv(part))));
    }
    expect(events.length).toBe(2);
    expect(events).toEqual(await reports(WATCH, toCsv(rows)));
  });

  it('works within --memory, also across a restart', async () => {
    const flags = `${WATCH} -e 5s --memory 128kB --state ${scratch('state')}`;
    await reports(flags, toCsv(rows.slice(0, 1500)));
    expect(await reports(flags, toCsv(rows.slice(1500, 2400)))).toMatchObject([
      { findings: [{ key: CULPRIT }], signature: { where: [`src=${CULPRIT}`] } },
    ]);
  });

  it('takes another sensitivity on resuming, and keeps it', async () => {
    const flags = `${WATCH} --state ${scratch('state')}`;
    await reports(flags, toCsv(rows.slice(0, 1000)));
    await reports(`${flags} --sensitivity 0.2`, toCsv(rows.slice(1000, 1500)));
    expect(await reports(flags, toCsv(rows.slice(1500)))).toEqual([]);
  });

  it('finds by weight a flood that has few rows', async () => {
    const weighed = traffic(3000).map(({ time, src }, at) =>
      at > 2000 && at % 50 === 0 ? `${time},big,90000` : `${time},${src},500`,
    );
    const input = `time,src,bytes\n${weighed.join('\n')}\n`;
    expect(await reports('watch -k src -w 10s', input)).toEqual([]);
    expect(await reports('watch -k src -w 10s --weight bytes', input)).toMatchObject([
      { event: 'start', findings: [{ kind: 'surge', key: 'big', value: 90_000 }] },
    ]);
  });

  it('takes a count window and a sensitivity, and refuses a window with no past', async () => {
    expect((await reports('watch -k src -w 200', toCsv(rows))).map(({ event }) => event)).toEqual([
      'start',
      'end',
    ]);
    expect(await reports(`${WATCH} --sensitivity 0.2`, toCsv(rows))).toEqual([]);
    expect(await scubed('watch -w all', 'a\n')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--window 1m/),
    });
  });
});

describe.skipIf(noData)('on real traffic, watch', () => {
  const starts = async (file, flags) =>
    (await reports(['watch', dataPath(file), ...`${flags} --seed 1`.split(' ')])).filter(
      ({ event }) => event === 'start',
    );
  const PACKETS = '-k src,dst,dport -w 10s -e 2s';

  it.each([
    ['reflection', 2],
    ['spoofed-syn', 2],
    ['slow-dns', 5],
  ])('names the target of %s within %i reports', async (name, most) => {
    const [start, ...more] = await starts(`incidents/${name}.csv.gz`, PACKETS);
    const delay = Date.parse(start.time) - Date.parse('2016-03-14T07:33:17.959Z');
    expect(Math.ceil(delay / 2000)).toBeGreaterThan(0);
    expect(Math.ceil(delay / 2000)).toBeLessThanOrEqual(most);
    expect(start.findings[0]).toMatchObject({ column: 'dst', kind: 'surge', key: '10.10.10.10' });
    expect(more).toEqual([]);
  });

  it("finds the testbed's large events, and nothing that its log lacks", async () => {
    const found = await starts('incidents/testbed.csv.gz', '-k src,dst,dport -w 30s -e 10s');
    const log = readFileSync(dataPath('incidents/testbed-events.tsv'), 'utf8').trim().split('\n').slice(1);
    // The log's clock is an hour ahead of the packets'.
    const logged = log.map((line) => line.split('\t').map((seconds) => 1000 * (Number(seconds) - 3600)));
    expect(found.length).toBeGreaterThanOrEqual(6);
    for (const { time, findings } of found) {
      expect(
        logged.some(([from, to]) => from < Date.parse(time) && Date.parse(time) < to + 10_000),
        time,
      ).toBe(true);
      expect(findings.find(({ column }) => column === 'src').key).toBe('198.18.134.99');
    }
  });

  it.each([
    ['packets/viber_mobile.pcap', PACKETS],
    ['packets/modbusBig.pcap', PACKETS],
    ['packets/tls2.pcap', PACKETS],
    ['logs/nasa_19950801.tsv.gz', '-k host,url -w 5m -e 1m'],
  ])('raises no alarm over %s', async (file, flags) => {
    expect(await starts(file, flags)).toEqual([]);
  });
});
