import { Random } from '@scubed/sampler/internal';
import { describe, expect, test } from 'vitest';
import { explain } from '..';

/** Requests of which 10% are to /login, 10% get a 401 and 10% are POSTs, each by its own chance. */
function site(seed) {
  const random = new Random(seed);
  const byte = () => random.below(256);
  const request = () => ({
    host: `${1 + random.below(222)}.${byte()}.${byte()}.${byte()}`,
    path: random.below(10) === 0 ? '/login' : `/p/${random.below(1 + random.below(200))}`,
    status: random.below(10) === 0 ? 401 : 200,
    method: random.below(10) === 0 ? 'POST' : 'GET',
  });
  const rows = (count, change = () => ({})) =>
    Array.from({ length: count }, () => ({ ...request(), ...change(random) }));
  return rows;
}

const subnet = (random) => ({ host: `198.51.${100 + random.below(4)}.${random.below(256)}` });

describe.each([0.5, 0.1])('an incident that is %f of the rows', (extra) => {
  const signatureOf = (change, options) => {
    const rows = site(1);
    const usual = rows(4000);
    return explain([...rows(4000 * (1 - extra)), ...rows(4000 * extra, change)], usual, options);
  };

  test.each([
    [['host=198.51.100.0/22'], 0, subnet],
    [['host=2001:db8:40::/44'], 0, (random) => ({ host: `2001:DB8:4${random.below(16).toString(16)}:0::1` })],
    [['host=198.51.100.0/22'], 0, (random) => ({ host: `${subnet(random).host}:${random.below(65_536)}` })],
    [['host=203.0.113.9'], 0, () => ({ host: '203.0.113.9', path: '/login' })],
    [
      ['path=/login', 'status=401', 'method=POST'],
      0.001,
      () => ({ path: '/login', status: 401, method: 'POST' }),
    ],
  ])('is described by %j', (where, usual, change) => {
    const signature = signatureOf(change);
    expect(signature.where).toEqual(where);
    expect(signature.share).toBeGreaterThan(0.85);
    expect(signature.usual).toBeCloseTo(usual, 2);
  });

  test('uses only the columns given', () => {
    const change = (random) => ({ ...subnet(random), path: '/new' });
    expect(signatureOf(change, { columns: ['status', 'path'] }).where).toEqual(['path=/new']);
    expect(signatureOf(change, { columns: ['status'] })).toBeUndefined();
  });
});

test('a few strays next to a network do not widen it, and are missing from its share', () => {
  const rows = site(2);
  const usual = rows(2000);
  const strays = rows(50, (random) => ({ host: `198.51.7.${random.below(256)}` }));
  const signature = explain([...rows(1000), ...rows(950, subnet), ...strays], usual, { growth: 2 });
  expect(signature).toEqual({ where: ['host=198.51.100.0/22'], share: expect.closeTo(0.95, 3), usual: 0 });
});

test('a conversation is named by one of its ends, and ordinary use of a victim is spared', () => {
  const packets = (count, src, dst, port) =>
    Array.from({ length: count }, (_, at) => ({ src, dst, port: port ?? at }));
  const [attacker, victim] = ['10.0.0.99', '10.0.0.4'];
  const usual = [...packets(200, attacker, '10.0.0.7', 22), ...packets(300, '10.0.0.1', '10.0.0.2', 53)];
  const guesses = [...packets(500, attacker, victim, 22), ...packets(500, victim, attacker)];
  expect(explain([...usual, ...guesses], usual).where).toEqual(['src+dst~(^|,)10\\.0\\.0\\.4(,|$)']);
  const scan = packets(900, attacker, '10.0.0.7');
  expect(explain([...usual, ...scan], usual).where).toEqual(['src=10.0.0.99', 'port!=22']);
});

describe('there is no signature', () => {
  test('for ordinary rows, however few or many', () => {
    for (let seed = 0; seed < 40; seed++) {
      const rows = site(seed);
      const count = [0, 1, 10, 60, 300][seed % 5];
      expect(explain(rows(count), rows(seed < 20 ? count : 200))).toBeUndefined();
    }
  });

  test('for a flood that looks like a tenth of the ordinary rows', () => {
    const rows = site(3);
    const usual = rows(2000);
    expect(explain([...rows(1000), ...rows(1000, () => ({ path: '/login' }))], usual)).toBeUndefined();
  });

  test('for a small part of a crowd, or for one of several floods', () => {
    const rows = site(4);
    const usual = rows(2000);
    const crowd = [...rows(1700), ...rows(300, subnet)];
    expect(explain(crowd, usual)).toBeDefined();
    expect(explain(crowd, usual, { growth: 5 })).toBeUndefined();
    const floods = rows(1000, (random) => ({ path: `/new/${random.below(4)}` }));
    expect(explain([...rows(1000), ...floods], usual)).toBeUndefined();
    const networks = rows(1000, (random) => ({ host: `${50 * random.below(4)}.9.1.${random.below(256)}` }));
    expect(explain([...rows(1000), ...networks], usual)).toBeUndefined();
  });
});

test('bad arguments are refused by name', () => {
  const rows = [{ host: 'a' }];
  expect(() => explain(5, rows)).toThrow(/^rows must be/);
  expect(() => explain(rows, ['a'])).toThrow(/^usualRows\[0\] must be an object/);
  expect(() => explain(rows, rows, { growth: NaN })).toThrow(/^growth must be/);
  expect(() => explain(rows, rows, { columns: 'host' })).toThrow(/^columns must be/);
  expect(() => explain(rows, rows, { columns: ['hots'] })).toThrow(/^columns\[0\] must be a field.*hots/);
});
