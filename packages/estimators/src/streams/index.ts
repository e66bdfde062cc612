export { feed, type FeedOptions, type FeedReport, type FeedTarget } from './feed';
export type { Source } from './source';
