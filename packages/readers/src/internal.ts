/** For the command. Users cannot import this. */
export { asWord, type WordKeys } from './packed-keys';
export { wordText } from './values/words';
export { readRecordsAside } from './thread/read-aside';
