export type { ConnectionOptions } from './credentials';
export { TopicError, type TopicErrorCode } from './errors';
export { partitionOf } from './layout';
export type { Skipped } from './partition-state';
export type { Producer, ProducerOptions } from './producer';
export type { PartitionReport, QueryOptions, TopicAnswer } from './query';
export type { Settings, SettingsOptions } from './settings';
export { deleteTopic, openTopic, type Topic, type TopicOptions } from './topic';
export type { Worker, WorkerOptions } from './worker';
