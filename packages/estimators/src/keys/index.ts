export * from './hash';
export * from './heaviest';
export * from './key';
export * from './key-table';
