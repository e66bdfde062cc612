/** The parts of a web log's fields, as in `logs/request.ts`, where those have their usual form. */
import { COLON, COMMA, OPEN_BRACKET, QUESTION, SLASH, SPACE } from '../src/ascii';
import { Field } from '../src/kernel/layout';
import { Cut } from '../src/kernel/plans';
import { byteAt, digitsEnd, endOf, find, MISSING, setCell, spells, startOf } from './bytes';

function setPath(column: i32, start: i32, end: i32, proxy: bool): bool {
  if (column < 0) return true;
  setCell(column, start, find(start, end, QUESTION, QUESTION));
  return !proxy || byteAt(start) === SLASH;
}

/** It vouches for a name, and for an address without brackets or port. One colon alone comes before a port. */
function setHost(column: i32, start: i32, end: i32): bool {
  setCell(column, start, end);
  const colon = find(start, end, COLON, COMMA);
  if (colon === end) return byteAt(start) !== OPEN_BRACKET;
  const single = find(start, end, COMMA, SPACE) === end && byteAt(start) !== OPEN_BRACKET;
  return single && find(colon + 1, end, COLON, COLON) < end;
}

export function cutField(cut: Cut): bool {
  const parts = cut.parts;
  const start = startOf(cut.column);
  const end = endOf(cut.column);
  if (start === MISSING) return true;
  if (cut.field === Field.Host) return setHost(parts[0], start, end);
  if (cut.field === Field.Url) return setPath(parts[0], start, end, cut.proxy);
  if (cut.field === Field.Client) {
    const colon = find(start, end, COLON, COLON);
    setCell(parts[1], colon + 1, end);
    return colon < end && digitsEnd(colon + 1, end) === end && setHost(parts[0], start, colon);
  }
  const url = find(start, end, SPACE, SPACE) + 1;
  const protocol = find(url, end, SPACE, SPACE) + 1;
  if (protocol + 5 > end || !spells(protocol, 'HTTP/') || find(protocol, end, SPACE, SPACE) < end)
    return false;
  setCell(parts[0], start, url - 1);
  setCell(parts[1], url, protocol - 1);
  setCell(parts[3], protocol, end);
  return setPath(parts[2], url, protocol - 1, cut.proxy);
}
