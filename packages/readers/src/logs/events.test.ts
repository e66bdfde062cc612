import { describe, expect, it } from 'vitest';
import { chunked, read, readAll } from '../../test/read';

const T = '2024-03-05T10:00:00Z';
const lines = (...all) => all.map((line) => `${line}\n`).join('');
const RUNTIMES = {
  Kubernetes: (stream, text, last) => `${T} ${stream} ${last ? 'F' : 'P'} ${text}`,
  Docker: (stream, text, last) => JSON.stringify({ log: last ? `${text}\n` : text, stream, time: T }),
  'the journal': (stream, MESSAGE, last) =>
    JSON.stringify({
      __REALTIME_TIMESTAMP: '1709632800000000',
      MESSAGE,
      PRIORITY: stream === 'stdout' ? '6' : '3',
      ...(!last && { CONTAINER_PARTIAL_MESSAGE: 'true' }),
    }),
};

describe.each(Object.entries(RUNTIMES))('lines that %s split', (_, part) => {
  it.each([1, 50, 1e6])('are joined within each stream, in chunks of %i', async (size) => {
    const text = lines(
      part('stdout', 'a=1 ', false),
      part('stderr', 'a=2 k=e', false),
      part('stdout', 'k="o \\n', false),
      part('stderr', 'rr', true),
      part('stdout', 'ut"', false),
      part('stdout', '', true),
      part('stdout', 'a=3 k=whole', true),
      part('stdout', 'a=4 k=unfinished', false),
    );
    expect(await readAll(chunked(text, size), { keys: ['k'], strict: true })).toMatchObject({
      keys: ['err', 'o \nut', 'whole', 'unfinished'],
      places: [4, 6, 7, 8],
    });
  });

  it.each([1, 2, 3])('are whole where the split falls %i bytes into a character', async (cut) => {
    const bytes = Buffer.from('a=2 k=é😀!').toString('latin1');
    const [head, tail] = [bytes.slice(0, 8 + cut), bytes.slice(8 + cut)];
    const text = lines(
      part('stdout', 'a=1 k=a', true),
      part('stdout', head, false),
      part('stderr', 'a=3 k=b', true),
      part('stdout', tail, true),
    );
    // The journal writes such a message as an array of numbers.
    const written = text.replace(
      /(?<="MESSAGE":)"(.*?)"/g,
      (_, message) => `[${[...Buffer.from(message, 'latin1')]}]`,
    );
    for (const size of [1, 1e6]) {
      const found = await readAll(chunked(Buffer.from(written, 'latin1'), size), { keys: ['k'] });
      expect(found).toMatchObject({ keys: ['a', 'b', 'é😀!'], notes: [] });
    }
  });

  it('are one broken row if they never seem to end', async () => {
    const long = Array(80).fill(part('stdout', 'x'.repeat(16_384), false));
    const text = lines(
      part('stdout', 'a=1 k=a', true),
      ...long,
      part('stdout', 'x', true),
      part('stdout', 'a=1 k=b', true),
    );
    expect(await read(text, { keys: ['k'] })).toMatchObject({ keys: ['a', 'b'], broken: 1 });
  });
});

it('joins a line that the journal itself has split', async () => {
  const entry = (_STREAM_ID, MESSAGE, _LINE_BREAK) =>
    JSON.stringify({ __REALTIME_TIMESTAMP: '1709632800000000', _STREAM_ID, MESSAGE, _LINE_BREAK });
  const text = lines(entry('a', 'lo', 'line-max'), entry('b', 'other'), entry('a', 'ng'));
  expect((await read(text, { keys: 'main' })).keys).toEqual(['other', 'long']);
});

describe("syslog's repeats", () => {
  const pattern = 'from (?<ip>\\S+)$';
  const ssh = (message, host = 'gate') => `Mar  5 10:00:00 ${host} sshd[9]: ${message}`;

  it.each([1, 1e6])('count as often as they came, in chunks of %i', async (size) => {
    const text = lines(
      ssh('failed from é'),
      ssh('message repeated 2 times: [ failed from é]'),
      ssh('failed from b', 'other'),
      'Mar  5 10:00:30 gate last message repeated 3 times',
      ssh('failed from c'),
      'Mar  5 10:00:40 --- last message repeated 1 time ---',
      'Mar  5 10:00:50 gate syslogd: last message repeated 2 times',
    );
    const { keys, records } = await readAll(chunked(text, size), { keys: ['ip'], pattern, order: 'input' });
    expect([keys.join(''), records]).toEqual(['ééébééécccc', 11]);
  });

  it('count in columns by number, and in a log behind syslog', async () => {
    const request = '192.0.2.1 - - [05/Mar/2024:10:00:00 +0000] "GET / HTTP/1.1" 200 5';
    const text = lines(`<13>1 ${T} web nginx 1 - - message repeated 2 times: [ ${request}]`);
    for (const key of ['host', '8'])
      expect((await read(text, { keys: [key] })).keys).toEqual(['192.0.2.1', '192.0.2.1']);
  });

  it.each(['2024-03-05 10:00:00', 'auth.log.1:Mar  5 10:00:00'])('count behind %s', async (start) => {
    const text = lines(
      `${start} gate sshd[9]: message repeated 2 times: [ failed from a]`,
      `${start} gate sshd[9]: Invalid user sshd[9]: message repeated 9 times: [ x] from b`,
    );
    expect((await read(text, { keys: ['ip'], pattern })).keys).toEqual(['a', 'a', 'b']);
  });

  it.each(['INFO', '192.0.2.1'])('are not taken from a message behind a time and %s', async (word) => {
    const said = ['hello', 'hello', 'bob[1]: message repeated 9 times: [ hi]'];
    const text = lines(...said.map((message) => `2024-03-05 10:00:00 ${word} ${message}`));
    expect((await read(text, { keys: ['3'] })).records).toBe(3);
  });

  it('are not taken from text that a client wrote', async () => {
    const text = lines(
      ssh('Invalid user message repeated 9 times: [ x] from a'),
      ssh('Invalid user sshd[9]: message repeated 9 times: [ from b]'),
      ssh('last message repeated 9 times'),
    );
    expect(await read(text, { keys: ['program'] })).toMatchObject({ records: 3, broken: 0 });
  });

  it('are broken rows if they ask for too much, or for a message that is not there', async () => {
    const text = lines(
      'Mar  5 10:00:00 gate last message repeated 3 times',
      ssh('message repeated 99999999999 times: [ from a]'),
      ssh('from b'),
    );
    expect(await read(text, { keys: ['ip'], pattern })).toMatchObject({ keys: ['b'], broken: 2 });
  });
});
