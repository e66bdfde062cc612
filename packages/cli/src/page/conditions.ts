/** The page's filters are conditions of `--where`: those that a click makes, and those of signatures. */
import { addressBits, equalsText, literal } from '@scubed/estimators/internal';
import { splitCondition } from '@scubed/readers/internal';
import { keptStart } from '../output/safe-text';
import type { KeyColumn } from './data';

export function keyCondition(column: string, key: string): string {
  const start = keptStart(key);
  return start === undefined ? equalsText(column, key) : `${column}~^${literal(start)}`;
}

function keyTest(operator: string, value: string): (key: string) => boolean {
  if (operator.endsWith('~')) return RegExp.prototype.test.bind(new RegExp(value));
  const [, address = '', length] = /^(.+)\/(\d+)$/.exec(value) ?? [];
  const network = addressBits(address);
  if (!network) return (key) => key === value;
  return (key) => {
    const bits = addressBits(key);
    return bits?.length === network.length && bits.startsWith(network.slice(0, Number(length)));
  };
}

/** Tries a condition on a sampled row. `a+b` joins two columns, unless the page has one of that name. */
export function testOf(columns: KeyColumn[], condition: string): (row: number) => boolean {
  const [name = '', operator = '', value = ''] = splitCondition(condition) ?? [];
  const names = columns.some((column) => column.name === name) ? [name] : name.split('+');
  const parts = names.flatMap((part) => columns.filter((column) => column.name === part));
  const holds = keyTest(operator, value);
  return (row) =>
    holds(parts.map(({ values, cells }) => values[cells[row]]).join()) !== operator.startsWith('!');
}
