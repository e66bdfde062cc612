import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { root } from '../needs';

const out = mkdtempSync(join(tmpdir(), 'scubed-report-'));
afterAll(() => rmSync(out, { recursive: true }));

function bench(...flags) {
  const words = ['run', '-s', 'bench', '--', '--smoke', '--out', out, ...flags];
  expect(execFileSync('npm', words, { cwd: root, encoding: 'utf8', stdio: 'pipe' })).not.toMatch(/NaN/);
  return JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
}

test('every section of the benchmark runs and reports', () => {
  const { hardware, sections } = bench();
  expect(hardware.node).toBe(process.version);
  expect(sections).toHaveLength(19);
  for (const { head, rows } of sections.flatMap(({ tables }) => tables)) {
    expect(new Set(rows.map((row) => row.length))).toEqual(new Set([head.length]));
  }
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('<svg');
});

test("the benchmark takes a user's file", () => {
  const { sections } = bench('--file', 'examples/data/earthquakes-week.csv', '--key', 'net');
  expect(sections[0].notes[0]).toContain('last 854 of 1707 keys');
});
