import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { afterAll, afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { bin, dataPath, noData, noProgram, root } from '../../../../../test/needs';
import { start } from '../../../../nats/test/command';
import { listen, until, useServer } from '../../../../nats/test/fixture';
import { operatorMode, userKey } from '../../../../nats/test/identities';
import { startServer } from '../../../../nats/test/server';
import { run } from '../../program';

const SECRET = '4hunter2';
const folder = mkdtempSync(join(tmpdir(), 'scubed-nats-command-'));
const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

/** Runs the command in this process. `url` is a server or listener of the test's own. */
async function nats(
  url,
  args,
  { input = 'time,key\n2020-01-01T00:00:00Z,a\n', env = {}, signal, said = { stdout: '', stderr: '' } } = {},
) {
  for (const name of Object.keys(process.env)) if (name.startsWith('NATS_')) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries({ NATS_URL: url, NATS_TIMEOUT: '30s', ...env }))
    vi.stubEnv(name, value);
  const sink = (name) => new Writable({ write: (text, _, done) => ((said[name] += text), done()) });
  const status = await run(['nats', ...args.split(' ')], {
    stdin: () => ({ name: 'standard input', stream: Readable.from([Buffer.from(input)]), live: false }),
    stdout: sink('stdout'),
    stderr: sink('stderr'),
    signal: signal ?? new AbortController().signal,
  });
  expect(said.stdout + said.stderr).not.toContain(SECRET);
  return { status, ...said };
}

const failure = (status, pattern) => ({ status, stdout: '', stderr: expect.stringMatching(pattern) });
const PUBLISH = 'publish t --key key --window 1h';
const PUBLISHED = { status: 0, stdout: '', stderr: expect.stringContaining('published 1 record to t') };

const QUAKES = join(root, 'examples/data/earthquakes-week.csv');
const lines = (text) => text.trim().split('\n').map(JSON.parse);

/** Runs a command until the test ends, or `stop` is called. */
function background(url, args) {
  const controller = new AbortController();
  const said = { stdout: '', stderr: '' };
  const ended = nats(url, args, { signal: controller.signal, said });
  const stop = () => (controller.abort(), ended);
  onTestFinished(async () => void (await stop()));
  return { said, stop };
}

async function work(url, topic) {
  const worker = background(url, `work ${topic}`);
  await until(() => worker.said.stderr.includes('serving'));
  return worker;
}

async function serve(options) {
  const server = await startServer(options);
  onTestFinished(() => server.stop());
  return server.url;
}

describe.skipIf(noProgram('nats-server'))('scubed nats', () => {
  const site = useServer();

  it('publishes, works until it is told to stop, and marks a partial answer in every row', async () => {
    const { url } = site.server;
    const input = 'a\nb\na\na\n';
    await nats(url, 'publish flow --now --window 1h', { input });
    expect(await nats(url, 'query flow --wait 0')).toEqual(
      failure(1, /partition 0 is missing.*\n.*--partial/),
    );

    const worker = await work(url, 'flow');
    await site.send('scubed.flow.records.0', 'junk');
    const whole = await nats(url, 'query flow --wait 1m --format json --top 1 --now');
    expect(lines(whole.stdout)).toMatchObject([
      { seen: 4, metric: 'count', value: 4, top: [{ key: 'a', value: 3 }] },
      { metric: 'F2', value: 10, low: 10, high: 10 },
      { metric: 'entropy', value: expect.closeTo(0.8113, 4) },
    ]);
    expect(whole.stderr).toContain('skipped 1 malformed message');
    expect((await worker.stop()).status).toBe(0);

    await nats(url, 'publish flow --now', { input });
    const part = await nats(url, 'query flow --wait 0 --partial --format csv');
    expect(part.stdout).toMatch(/^seen,.*,incomplete\n(4,.*,0 behind\n){3}$/);
  });

  it.each([
    [1, '', () => true],
    [2, ' --weight lat --value mag --where lat>0', (row) => row.split(',')[3] > 0],
    [3, ' --value mag', () => true],
  ])(
    'goes on with a stored topic of version %i: its checkpoints, waiting batches and ids',
    async (version, flags, wanted) => {
      // The checkpoints have the file's first 1000 rows, the batches 1300, and the answer is their release's own.
      const stored = join(root, `packages/nats/test/fixtures/version-${version}`);
      const url = await serve({ streams: join(stored, 'streams') });
      const query = 'query quakes --order 2,3 --method hold --format json';
      const before = await nats(url, `${query} --wait 0 --partial`);
      const values = (text) =>
        lines(text).map(({ seen, metric, value }) => [seen, metric, value.toPrecision(12)]);
      expect(values(before.stdout)).toEqual(values(readFileSync(join(stored, 'answer.jsonl'), 'utf8')));
      expect(before.stderr).toMatch(/0 is behind[^]*1 is behind/);

      const rows = readFileSync(QUAKES, 'utf8').trim().split('\n').slice(1);
      const seen = async () => lines((await nats(url, `${query} --wait 1m`)).stdout)[0].seen;
      await work(url, 'quakes');
      expect(await seen()).toBe(rows.slice(0, 1300).filter(wanted).length);
      await nats(url, `publish quakes ${QUAKES} --key net --id week${flags}`);
      expect(await seen()).toBe(rows.filter(wanted).length);
    },
  );

  it.skipIf(noData)(
    'counts each row of a real log once, when its head is piped and then the whole is sent',
    async () => {
      const { url } = site.server;
      const path = dataPath('logs/apache_logs.log.gz');
      const rows = String(gunzipSync(readFileSync(path)))
        .trimEnd()
        .split('\n');
      const publish = 'publish resent --key host --window 7d --partitions 2 --size 16384 --id x';
      await nats(url, publish, { input: `${rows.slice(0, 5000).join('\n')}\n` });
      expect((await nats(url, `${publish} ${path}`)).status).toBe(0);
      await work(url, 'resent');
      const counts = new Map();
      for (const [host] of rows.map((row) => row.split(' '))) counts.set(host, (counts.get(host) ?? 0) + 1);
      const [count, moment] = lines((await nats(url, 'query resent --wait 1m --format json')).stdout);
      expect([count.value, moment.value]).toEqual([
        rows.length,
        [...counts.values()].reduce((sum, n) => sum + n * n, 0),
      ]);
    },
  );

  it('filters, groups and weighs rows, and serves a dashboard that shows a gap while a partition is behind', async () => {
    const { url } = site.server;
    const rows = [
      '0,10.0.0.1,100,5,500',
      '1,10.0.0.2,300,7,500',
      '2,10.0.1.1,50,9,503',
      '3,10.0.1.1,900,1,200',
    ];
    const input = `time,src,bytes,ms,status\n${rows.map((row) => `2020-01-01T00:00:0${row.replace(',', 'Z,')}\n`).join('')}`;
    const publish = 'publish rich --window 1h --key src/24 --value ms --where status>=500';
    await nats(url, `${publish} --weight bytes --carry distinct`, { input });
    expect(await nats(url, publish, { input })).toEqual(failure(2, /carries weights; .* --weight/));
    const worker = await work(url, 'rich');
    const found = lines((await nats(url, 'query rich --wait 1m --top 1 --at 0.5 --format json')).stdout);
    expect(found[0]).toMatchObject({
      time: '2020-01-01T00:00:03.000Z',
      top: [{ key: '10.0.0.0/24', value: 400, share: 400 / 450 }],
    });
    expect(Object.fromEntries(found.map(({ metric, value }) => [metric, value]))).toMatchObject({
      count: 3,
      total: 450,
      F2: 162_500,
      distinct: 2,
      p50: 7,
    });

    const { said } = background(url, 'query rich --every 50ms --wait 0 --listen 0');
    const address = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(said.stderr)?.[0]);
    const scrape = (pattern) =>
      until(async () => pattern.exec(await (await fetch(`${address}/metrics`)).text())?.input);
    expect(await scrape(/"total".* 450\n/)).toMatch(/"incomplete"} 0\n[^]*key="10.0.0.0\/24"} 400\n/);
    await worker.stop();
    await nats(url, `${publish} --weight bytes`, { input });
    expect(await scrape(/"incomplete"} 1\n/)).not.toMatch(/"total"|key=/);
    await work(url, 'rich');
    await scrape(/"total".* 900\n/);
    expect(said.stderr.match(/is behind/g)).toHaveLength(1);
  });

  it('deletes a topic only when told to', async () => {
    const { url } = site.server;
    await nats(url, 'publish gone --key key --window 1h --max-bytes 1MiB');
    expect((await site.streams.info('scubed_records_0_gone')).config.max_bytes).toBe(2 ** 20);
    expect(await nats(url, 'delete gone')).toEqual(failure(2, /add --yes/));
    expect(await nats(url, 'delete gone --yes')).toEqual(failure(0, /deleted gone: 3 streams/));
    expect(await nats(url, 'delete gone --yes')).toEqual(failure(2, /no topic "gone"/));
  });

  it.each([
    ['query usage --at 0.5', /--at needs a topic that carries values/],
    ['publish usage --key key --value key', /does not carry values/],
    ['work usage --carry bytes', /any of weights, distinct and values/],
    ['work usage --max-bytes lots', /a number of bytes/],
    ['publish usage --key key --window 2h', /has window 3600000 ms, not 7200000 ms/],
    ['work usage --partitions 3', /has partitions 1, not 3/],
    ['work usage --partition 1', /--partition must be from 0 to 0/],
    ['work usage --window 1000', /count windows do not split/],
    ['query usage --last 2h', /last must be at most/],
    ['query typo --window 1h', /no topic "typo"/],
    ['publish usage --key time,key', /one key.*time\+key/],
    [`query usage --pasword=${SECRET}`, /unknown option '--pasword=…'/],
    [`--server=nats://u:${SECRET}@127.0.0.1 query usage`, /unknown option/],
    [`query nats://u:${SECRET}@127.0.0.1`, /as --server URL/],
    [`query usage --creds ${SECRET}`, /creds file cannot be read \(ENOENT\)/],
    [`query usage --nkey ${file('junk', SECRET)}`, /nkey file holds no valid seed/],
    [`query usage --creds ${file('junk', SECRET)}`, /creds file holds no valid/],
  ])('refuses %s', async (args, message) => {
    await site.open({ name: 'usage', window: { duration: '1h' }, partitions: 1 });
    expect(await nats(site.server.url, args)).toEqual(failure(2, message));
  });

  it('logs in with a password from a URL, flags or variables, and never shows one', async () => {
    const url = await serve({ config: `authorization { user: me, password: "${SECRET}/," }` });
    const withLogin = (login) => url.replace('//', `//${login}@`);
    expect(await nats(withLogin(`me:${SECRET}%2F%2C`), PUBLISH)).toEqual(PUBLISHED);
    expect(await nats(url, `${PUBLISH} --user me --password ${SECRET}/,`)).toEqual(PUBLISHED);
    const env = { NATS_USER: 'me', NATS_PASSWORD: `${SECRET}/,`, NATS_CREDS: '' };
    expect(await nats(url, PUBLISH, { env })).toEqual(PUBLISHED);
    expect((await nats(withLogin(`me:${SECRET}`), 'query --help', { env })).stdout).toContain(
      'NATS_PASSWORD',
    );
    expect(await nats(withLogin(`me:${SECRET}`), PUBLISH)).toEqual(failure(1, /refused the credentials/));
    expect(await nats(withLogin(`me:${SECRET}/,`), PUBLISH)).toEqual(failure(2, /percent-encoded/));
  });

  it('logs in with a token', async () => {
    const url = await serve({ config: `authorization { token: "${SECRET}" }` });
    expect(await nats(url, PUBLISH)).toEqual(failure(1, /refused the credentials, or needs some/));
    expect(await nats(url, PUBLISH, { env: { NATS_TOKEN: SECRET } })).toEqual(PUBLISHED);
    expect(await nats(url.replace('//', `//${SECRET}@`), PUBLISH)).toEqual(PUBLISHED);
  });

  it('logs in with an nkey, and with a credentials file', async () => {
    const { seed, publicKey } = userKey();
    const keyed = await serve({ config: `authorization { users: [{ nkey: ${publicKey} }] }` });
    expect(await nats(keyed, `${PUBLISH} --nkey ${file('nkey', `${seed}\n`)}`)).toEqual(PUBLISHED);
    const { config, creds } = operatorMode();
    expect(await nats(await serve({ config }), `${PUBLISH} --creds ${file('creds', creds)}`)).toEqual(
      PUBLISHED,
    );
  });

  it.skipIf(noProgram('openssl'))('checks both ends with TLS', async () => {
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
    const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=test -addext';
    const names = 'subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), names, '-out', cert, '-keyout', key], {
      stdio: 'ignore',
    });
    const url = await serve({
      config: `tls { cert_file: "${cert}", key_file: "${key}", ca_file: "${cert}", verify: true, timeout: 30 }`,
    });
    const env = { NATS_CERT: cert, NATS_KEY: key };
    expect(await nats(url, `${PUBLISH} --tlsca ${cert}`, { env })).toEqual(PUBLISHED);
    expect(await nats(url, PUBLISH, { env })).toEqual(failure(1, /self.signed certificate/));
    expect(await nats(url, `${PUBLISH} --tlsca ${cert} --timeout 1s`)).toEqual(
      failure(1, /demands a client certificate; give one with --tlscert/),
    );
    expect(await nats(site.server.url.replace('nats:', 'tls:'), PUBLISH)).toEqual(
      failure(1, /not support 'tls'/),
    );
  });

  it('says why a server is of no use', async () => {
    const [closed, silent] = [await listen(Boolean), await listen(Boolean)];
    await closed.close();
    expect(await nats(closed.url.replace('//', `//me:${SECRET}@`), 'work t')).toEqual(
      failure(1, `cannot reach the NATS server at ${closed.url.slice(7)}: connection refused`),
    );
    expect(await nats(silent.url, 'query t --timeout 50ms')).toEqual(failure(1, /no answer in 50 ms/));
    expect(await nats(await serve({ jetstream: false }), PUBLISH)).toEqual(
      failure(1, /no JetStream; start it with -js/),
    );
    const config =
      'authorization { users: [{ user: u, password: p, permissions: { publish: { deny: "scubed.t.records.*" } } }] }';
    expect(await nats(await serve({ config }), `${PUBLISH} --user u --password p`)).toEqual(
      failure(1, /refused a request: .*scubed\.t\.records\.0/),
    );
  });

  it('names the packages to install where the clients are missing, and finds them through links', async () => {
    cpSync(dirname(bin), join(folder, 'dist'), { recursive: true });
    file('package.json', '{"type":"module"}');
    const { ended } = start(site.server.url, 'query t', { command: join(folder, 'dist/bin.js') });
    expect(await ended).toEqual(
      failure(1, /^scubed: .* npm install @nats-io\/transport-node.* @nats-io\/jetstream.*\n$/),
    );

    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
    const piped = start(site.server.url, `${PUBLISH} --timeout 30s`, {
      command: join(folder, 'dist/bin.js'),
    });
    piped.stdin.end('time,key\n2020-01-01T00:00:00Z,a\n');
    expect(await piped.ended).toEqual(PUBLISHED);
  });
});
