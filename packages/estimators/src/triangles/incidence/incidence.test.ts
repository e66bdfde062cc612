import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  adjacency,
  bruteForce,
  bruteForceListed,
  randomEdges,
  range,
  score,
} from '../../../test/triangle-graphs';
import { restore } from '../../restore';
import { IncidenceTriangleEstimator } from '..';
import { checkLists } from './adjacency-lists';
import { Paths } from './paths';
import { Trials } from './trials';

const edgesOf = (lists) => lists.flatMap(([u, neighbours]) => [...neighbours].map((v) => [u, v]));

test('of all the paths in any lists, exactly one hits for each triangle', () => {
  const lists = fc.array(fc.tuple(fc.nat(4), fc.array(fc.nat(4))), { maxLength: 12 });
  const property = fc.property(lists, (given) => {
    const [entries, trials] = [new Paths(), new Trials()];
    const ids = checkLists(given).flatMap(([centre, neighbours], list) =>
      neighbours.flatMap((neighbour, at) => {
        const path = (partner) => entries.put(list, neighbours.length, centre, neighbour, partner);
        trials.see(entries, path(neighbour));
        return neighbours.slice(0, at).map((partner) => trials.follow(entries, path(partner)));
      }),
    );
    expect(ids.filter((id) => trials.isHit(id)).length).toBe(bruteForceListed(given));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('with complete lists, a window has the triangles of its edges', () => {
  const lists = [...adjacency(randomEdges(150, 25))];
  const graph = new IncidenceTriangleEstimator({ window: { items: 10 } });
  [...lists, ...lists].forEach((list, at, stream) => {
    graph.add(...list);
    const active = stream.slice(Math.max(0, at - 9), at + 1);
    expect(graph.triangles().value).toBe(bruteForce(edgesOf(active)).triangles);
  });
});

test.each([
  ['a count window', { items: 40 }, undefined],
  ['the last part of a time window', { duration: 50 }, 40],
])('has no bias to see and honest intervals on %s', (_, window, last) => {
  const lists = [...adjacency(randomEdges(1500, 60).map(([u, v]) => [u, (u * v) % 60]))];
  const { triangles } = bruteForce(edgesOf(lists.slice(-40)));
  const results = range(200).map((seed) => {
    const graph = new IncidenceTriangleEstimator({ window, size: 40, seed });
    graph.addMany(lists, range(lists.length));
    return [graph.triangles({ last }), triangles];
  });
  const { drift, coverage } = score(results);
  expect(drift).toBeLessThan(3.5);
  expect(coverage).toBeGreaterThan(0.93);
});

test('lets go of the names of vertices that have left, and answers as it does for numbers', () => {
  const lists = [...adjacency(randomEdges(1500, 60))];
  const [numbered, named] = range(2).map(
    () => new IncidenceTriangleEstimator({ window: { duration: 40 }, size: 20, seed: 1 }),
  );
  numbered.addMany(lists, range(lists.length));
  named.addMany(
    lists.map(([u, around]) => [`v${u}`, [...around].map((v) => `v${v}`)]),
    range(lists.length),
  );
  expect(named.triangles()).toEqual(numbered.triangles());
  const restored = restore(named.snapshot());
  for (const graph of [named, restored]) {
    graph.advance(1000);
    expect(
      range(60).filter((v) => graph.follower.codes.find(`v${v}`) !== graph.follower.codes.find('none')),
    ).toEqual([]);
  }
});

test('takes a hub with five billion paths into little memory, and admits that some may be closed', () => {
  const graph = new IncidenceTriangleEstimator({ window: { items: 10 }, size: 64, seed: 1 });
  graph.add('hub', Int32Array.from(range(100_000)));
  graph.add(0, ['hub', 1]);
  expect(graph.retained).toBeLessThan(3 * 64 * 17);
  expect(graph.triangles()).toMatchObject({ value: 0, low: 0, exact: false });
  expect(graph.triangles().high).toBeGreaterThan(1);
});

test('refuses text as a list of neighbours', () => {
  const graph = new IncidenceTriangleEstimator({ window: { items: 10 } });
  expect(() => graph.add('a', 'bc')).toThrow(/neighbours must be an array/);
});
