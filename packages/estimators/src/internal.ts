/** What the other packages build on. Users cannot import it, so it may change. */
export { checkKey, hashKey } from './keys';
export { Schedule } from './streams/schedule';
