export * from '@scubed/sampler';
export * from '@scubed/estimators';
