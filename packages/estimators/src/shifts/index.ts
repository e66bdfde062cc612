export type { ColumnFigures, Finding, Incident, ShiftEvent } from './figures';
export { ShiftDetector, type ShiftOptions } from './shift-detector';
