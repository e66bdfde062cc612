/** What the names of a table's columns tell, be it CSV, JSON or any other. */
import { aliasName } from './select/names';
import type { Traits } from './table';

interface Kind extends Pick<Traits, 'log' | 'unset'> {
  /** The kind is known by all the names of any one of these lists. */
  marks: string[];
  /** Of these names, the first that the table has. */
  time?: string;
  main?: string;
  /** Each alias and its column, as `alias=column`. */
  aliases?: string;
  /** The first line of a footer, and its number of lines. */
  footer?: [string, number];
}

const KINDS: Record<string, Kind> = {
  'W3C extended': {
    marks: ['c-ip', 'cs-uri-stem'],
    aliases:
      'method=cs-method path=cs-uri-stem url=cs-uri-stem status=sc-status bytes=sc-bytes ' +
      'agent=cs(User-Agent) referer=cs(Referer)',
    log: true,
  },
  Zeek: {
    marks: ['ts id.orig_h', 'ts uid _path'],
    time: 'ts',
    main: 'id.orig_h',
    aliases: 'src=id.orig_h dst=id.resp_h',
    log: true,
  },
  nfdump: {
    marks: ['ts sa da', 'firstSeen srcAddr', 'firstSeen dstAddr'],
    time: 'ts firstSeen',
    main: 'sa srcAddr',
    aliases: 'src=sa dst=da src=srcAddr dst=dstAddr bytes=ibyt packets=ipkt',
    footer: ['Summary', 3],
  },
  'VPC flow log': {
    marks: ['srcaddr interface-id', 'srcaddr log-status', 'srcaddr dstaddr', 'pkt-srcaddr'],
    time: 'start end',
    main: 'srcaddr pkt-srcaddr',
    aliases: 'src=srcaddr dst=dstaddr',
    log: true,
    unset: true,
  },
  Cloudflare: {
    marks: [
      'EdgeStartTimestamp',
      'EdgeEndTimestamp',
      'RayID',
      'ClientRequestURI',
      'EdgeResponseStatus',
      'ClientIP Datetime',
    ],
    time: 'EdgeStartTimestamp Datetime EdgeEndTimestamp',
    aliases:
      'method=ClientRequestMethod path=ClientRequestPath url=ClientRequestURI status=EdgeResponseStatus ' +
      'bytes=EdgeResponseBytes agent=ClientRequestUserAgent',
    log: true,
  },
  Suricata: {
    marks: [
      'timestamp event_type src_ip',
      'timestamp event_type flow_id',
      'timestamp event_type alert.signature',
      'timestamp event_type stats.uptime',
    ],
    time: 'timestamp',
    main: 'src_ip',
    aliases: 'src=src_ip dst=dest_ip',
    log: true,
  },
  Caddy: { marks: ['ts request.remote_ip', 'ts level logger msg'], time: 'ts', log: true },
};

/** Columns that hold a web client's address, and those that hold a forwarded-for list. */
const CLIENT = /^(?:cip|(?:request\.)?(?:client|remote)(?:ip|addr)|clienthost|httprequest\.remoteip)$/;
const FORWARDED = /^(?:xff|fwd|(?:cs\(|http\.?)?x?forwardedfor\)?)$/;

/** A table's traits by its names. A column that really is called `host` or `forwarded` stays so. */
export function kindOf(names: string[]): Traits & Pick<Kind, 'footer'> {
  const own = new Map(names.map((name) => [aliasName(name), name]));
  const find = (name: string): string | undefined => own.get(aliasName(name));
  const first = (choices = ''): string | undefined =>
    choices.split(' ').filter(Boolean).map(find).find(Boolean);
  const kind = Object.values(KINDS).find(({ marks }) => marks.some((mark) => mark.split(' ').every(find)));

  const [host, forwarded] = [CLIENT, FORWARDED].map((form) =>
    names.find((name) => form.test(aliasName(name))),
  );
  const addresses = Object.entries({ host, forwarded }).filter(([alias, name]) => name && !own.has(alias));
  const aliases = (kind?.aliases?.split(' ') ?? [])
    .map((pair) => pair.split('='))
    .map(([alias, name]) => [alias, find(name)]);
  const traits = {
    time: first(kind?.time),
    main: first(kind?.main) ?? (host && (own.has('host') ? host : 'host')),
    addresses: Object.fromEntries(addresses),
    aliases: Object.fromEntries(aliases.filter(([, name]) => name)),
    log: kind?.log,
    unset: kind?.unset,
    footer: kind?.footer,
  };
  return Object.fromEntries(Object.entries(traits).filter(([, value]) => value !== undefined));
}
