/** For the command. Users cannot import this. */
export { gather, type PackedBatch } from './batch';
export { decompressorFor } from './bytes/unpack';
export { CHOICES, type ExtraColumns } from './options';
export { timeOrder } from './order/time-order';
export { keyForm, type KeyColumn } from './key-column';
export { asWord, type WordKeys } from './packed-keys';
export { readRecordsAs } from './read-records';
export { PLACES_PER_SOURCE, sourceOf } from './reading';
export { wordText } from './words';
export { splitCondition } from './names';
