/** Hours east of UTC, for names that stand for one offset. The American ones are those of RFC 5322. */
const ZONES: [number, string][] = [
  [-10, 'HST'],
  [-9, 'AKST HDT'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'MDT'],
  [-5, 'EST'],
  [-4, 'EDT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART'],
  [-2.5, 'NDT'],
  [0, 'Z UT UTC GMT WET'],
  [1, 'CET MET MEZ WEST WAT'],
  [2, 'CEST MEST MESZ EET SAST CAT'],
  [3, 'EEST MSK EAT IDT TRT'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'HKT SGT AWST WITA PHT MYT'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];

const AMBIGUOUS: Record<string, string> = {
  CST: 'North America, China or Cuba',
  CDT: 'North America or Cuba',
  IST: 'India, Ireland or Israel',
  BST: 'Britain or Bangladesh',
  AST: 'the Atlantic or Arabia',
  GST: 'the Gulf or South Georgia',
};

const OFFSETS = new Map(
  ZONES.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours * 3_600_000])),
);

/** Every name that a time may end in, for a regular expression. */
export const ZONE_NAMES = [...OFFSETS.keys(), ...Object.keys(AMBIGUOUS)].join('|');

/** Milliseconds east of UTC, or NaN. */
export const zoneOffset = (name: string): number => OFFSETS.get(name.toUpperCase()) ?? NaN;

/** Why a time's zone cannot be read, if it has an ambiguous name. */
export function zoneDoubt(text: string): string | undefined {
  const name = text.match(/\b[A-Z]{3}\b/g)?.find((word) => word in AMBIGUOUS);
  return name && `the zone ${name} is ambiguous (${AMBIGUOUS[name]}); write it as an offset, such as +05:30`;
}

export const withoutDoubtfulZone = (text: string): string =>
  zoneDoubt(text) ? text.replace(/ [A-Z]{3}\b(?= \d{4}$|$)/, '') : text;
