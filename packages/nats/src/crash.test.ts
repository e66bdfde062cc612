import { describe, expect, it, onTestFinished } from 'vitest';
import { noProgram } from '../../../test/needs';
import { start } from '../test/command';
import { answers, embedded, PATIENT, records, until } from '../test/fixture';
import { startServer } from '../test/server';
import { openTopic } from '.';

const ROWS = 48_000;
const SETTINGS = { window: { duration: 30_000 }, partitions: 2, size: 256, seed: 7 };

describe.skipIf(noProgram('nats-server'))('separate processes', () => {
  it('give the result of an unbroken run after a worker, the server and the producer are killed', async () => {
    const server = await startServer({ config: 'max_payload: 65536' });
    onTestFinished(() => server.stop());
    const topic = await openTopic({ servers: server.url, name: 'crash', timeout: '30s', ...SETTINGS });
    onTestFinished(() => topic.close());

    const work = (partition) =>
      start(server.url, `work crash -p ${partition} --save-every 50ms --timeout 30s`);
    const publish = () =>
      start(server.url, 'publish crash -k key -t time --time-unit ms --id rows --timeout 30s');
    const send = (producer, from, to) => {
      const { keys, times } = records(from, to);
      producer.stdin.write(
        (from ? '' : 'time,key\n') + keys.map((key, at) => `${times[at]},${key}\n`).join(''),
      );
    };
    const progress = (least) =>
      until(async () => (await topic.query({ wait: '100ms', partial: true })).seen >= least);

    const [doomed, survivor, first] = [work(0), work(1), publish()];
    send(first, 0, 12_000);
    await progress(9_000);

    send(first, 12_000, 24_000);
    await doomed.kill();
    const heir = work(0);
    await progress(18_000);
    await until(() => heir.output.stderr.includes('serving'));

    send(first, 24_000, 32_000);
    await server.kill();
    send(first, 32_000, 40_000);
    await until(() => survivor.output.stderr.includes('waiting for the NATS server'));
    await server.start();
    await progress(34_000);

    await first.kill();
    const second = publish();
    send(second, 0, ROWS);
    second.stdin.end();
    expect(await second.ended).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('48,000 records'),
    });

    const answer = await topic.query(PATIENT);
    expect(answer).toMatchObject({ complete: true, seen: ROWS, lateItems: 0 });
    expect(answer.skipped.repeated).toBeGreaterThanOrEqual(34_000);
    expect(answer.frequencies.moment(2).exact).toBe(false);
    expect(answers(answer.frequencies)).toEqual(embedded(records(0, ROWS), SETTINGS));
    // These workers are the built command, whose bundles must agree on how to ask as of a time.
    const later = await topic.summary({ ...PATIENT, clock: () => ROWS - 1 + 29_900 });
    expect(later).toMatchObject({
      count: { value: 100 },
      partitions: [{ source: 'worker' }, { source: 'worker' }],
    });
    expect(await heir.kill('SIGTERM')).toMatchObject({ status: 143 });
  });
});
