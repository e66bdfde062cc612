/** What the names of a table's columns tell, be it CSV, JSON or any other. */
import { ADDRESS_NAMES, aliasName } from '../names';
import { declared, type Declaration, type Traits } from '../table';
import type { LineFormat } from '../text/line-table';

interface KnownTable extends Pick<Traits, 'log' | 'markers'> {
  /** The table is known by all the names of any one of these lists. */
  marks: string[];
  /** Of these names, the first that the table has. */
  time?: string;
  main?: string;
  /** Each alias and its column, as `alias=column`. */
  aliases?: string;
  columns?: Declaration;
  /** The first line of a footer, and its number of lines. */
  footer?: [string, number];
}

/** The names that web servers' logs share, and nginx's variables. They hold in every log. */
const WEB_COLUMNS: Declaration = {
  address: ADDRESS_NAMES,
  timer:
    'request_time:s request_time_ms:ms request_time_us:us upstream_response_time:s upstream_connect_time:s ' +
    'upstream_header_time:s upstream_queue_time:s',
  amount:
    'bytes bytes_sent request_length upstream_response_length upstream_bytes_received upstream_bytes_sent',
  key: 'status upstream_status method path protocol port remote_port server_port user vhost pid priority',
  text: 'line request url req_id request_id',
};

const KNOWN_TABLES: Record<string, KnownTable> = {
  'W3C extended': {
    marks: ['c-ip', 'cs-uri-stem'],
    aliases:
      'method=cs-method path=cs-uri-stem url=cs-uri-stem status=sc-status bytes=sc-bytes ' +
      'agent=cs(User-Agent) referer=cs(Referer)',
    columns: {
      address: 's-ip',
      timer: 'time-taken time-to-first-byte:s',
      amount: 'sc-bytes cs-bytes',
      key: 'sc-status sc-substatus sc-win32-status s-port c-port',
    },
    log: true,
  },
  Zeek: {
    marks: ['ts id.orig_h', 'ts uid _path'],
    time: 'ts',
    main: 'id.orig_h',
    aliases: 'src=id.orig_h dst=id.resp_h',
    columns: {
      address: 'id.orig_h id.resp_h',
      timer: 'duration:s rtt:s',
      amount: 'orig_bytes resp_bytes orig_pkts resp_pkts orig_ip_bytes resp_ip_bytes missed_bytes',
      key: 'id.orig_p id.resp_p status_code qtype rcode',
      text: 'uid',
    },
    markers: { any: '-' },
    log: true,
  },
  nfdump: {
    marks: ['ts sa da', 'firstSeen srcAddr', 'firstSeen dstAddr'],
    time: 'ts firstSeen',
    main: 'sa srcAddr',
    aliases: 'src=sa dst=da src=srcAddr dst=dstAddr bytes=ibyt packets=ipkt',
    columns: { address: 'sa da srcAddr dstAddr', timer: 'td:s', amount: 'ibyt ipkt', key: 'sp dp' },
    footer: ['Summary', 3],
  },
  'VPC flow log': {
    marks: ['srcaddr interface-id', 'srcaddr log-status', 'srcaddr dstaddr', 'pkt-srcaddr'],
    time: 'start end',
    main: 'srcaddr pkt-srcaddr',
    aliases: 'src=srcaddr dst=dstaddr',
    log: true,
    columns: {
      address: 'srcaddr dstaddr pkt-srcaddr pkt-dstaddr',
      amount: 'packets',
      key: 'srcport dstport account-id tcp-flags',
    },
    markers: { any: '-' },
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
    columns: {
      address: 'OriginIP',
      timer: 'OriginResponseDurationMs:ms EdgeTimeToFirstByteMs:ms',
      key: 'ClientASN',
    },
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
    columns: { address: 'src_ip dest_ip', key: 'src_port dest_port alert.signature_id' },
    log: true,
  },
  Caddy: {
    marks: ['ts request.remote_ip', 'ts request.client_ip', 'ts level logger msg'],
    time: 'ts',
    aliases:
      'method=request.method url=request.uri vhost=request.host bytes=size agent=request.headers.User-Agent.0',
    columns: { timer: 'duration:s', amount: 'size bytes_read' },
    log: true,
  },
  journalctl: {
    marks: ['__REALTIME_TIMESTAMP'],
    time: '__REALTIME_TIMESTAMP',
    main: 'MESSAGE',
    aliases:
      'time=__REALTIME_TIMESTAMP unit=_SYSTEMD_UNIT program=SYSLOG_IDENTIFIER pid=_PID hostname=_HOSTNAME',
    columns: {
      key: 'PRIORITY SYSLOG_FACILITY _PID _UID _GID',
      text: '__CURSOR __MONOTONIC_TIMESTAMP __SEQNUM',
    },
    log: true,
  },
  // These two are known by their lines too, and by these names once they have been exported as CSV or JSON.
  'AWS load balancer': {
    marks: ['target_processing_time', 'backend_processing_time', 'response_processing_time'],
    columns: {
      timer:
        'request_processing_time:s target_processing_time:s backend_processing_time:s response_processing_time:s',
      amount: 'received_bytes',
      key: 'target_status_code backend_status_code matched_rule_priority',
    },
    markers: { number: '-1' },
  },
  HAProxy: {
    marks: ['Tw Tc', 'Tc Tr', 'Tr Ta', 'Tr Tt'],
    columns: { timer: 'TR:ms Tq:ms Tw:ms Tc:ms Tr:ms Ta:ms Tt:ms' },
    markers: { number: '-1' },
  },
};

/** Columns that hold a web client's address, and those that hold a forwarded-for list. */
const CLIENT = /^(?:cip|(?:request\.)?(?:client|remote)(?:ip|addr)|clienthost|httprequest\.remoteip)$/;
const FORWARDED = /^(?:xff|fwd|(?:cs\(|http\.?)?x?forwardedfor\)?)$/;
const URL = /^(?:request\.?ur[il]|clientrequesturi|httprequest\.requesturl|http\.url)$/;

/** A table's traits by its names. A column that really is called `host` or `forwarded` stays so. */
export function traitsOf(names: string[], log = false): Traits & Pick<KnownTable, 'footer'> {
  const own = new Map(names.map((name) => [aliasName(name), name]));
  const find = (name: string): string | undefined => own.get(aliasName(name));
  const first = (choices = ''): string | undefined =>
    choices.split(' ').filter(Boolean).map(find).find(Boolean);
  const kind = Object.values(KNOWN_TABLES).find(({ marks }) =>
    marks.some((mark) => mark.split(' ').every(find)),
  );

  const matching = (form: RegExp): string[] =>
    [...own].filter(([alias]) => form.test(alias)).map(([, name]) => name);
  const [clients, [forwarded]] = [CLIENT, FORWARDED].map(matching);
  // Behind a proxy, the remote address is the proxy's.
  const host = clients.find((name) => /client/i.test(name)) ?? clients.at(0);
  const addresses = Object.entries({ host, forwarded }).filter(([alias, name]) => name && !own.has(alias));
  const aliases = (kind?.aliases?.split(' ') ?? [])
    .map((pair) => pair.split('='))
    .map(([alias, name]) => [alias, find(name)]);
  const holders = { address: [...clients, forwarded].join(' ') };
  const traits = {
    time: first(kind?.time),
    main: first(kind?.main) ?? (host && (own.has('host') ? host : 'host')),
    addresses: Object.fromEntries(addresses),
    aliases: Object.fromEntries(aliases.filter(([, name]) => name)),
    url: own.has('path') ? undefined : matching(URL).at(0),
    log: kind?.log,
    markers: kind?.markers,
    ...declared(
      [...names, ...Object.keys(Object.fromEntries(addresses))],
      log || kind?.log ? WEB_COLUMNS : {},
      holders,
      kind?.columns ?? {},
    ),
    footer: kind?.footer,
  };
  return Object.fromEntries(Object.entries(traits).filter(([, value]) => value !== undefined));
}

/** What stands for no number in a known table that lies inside another, as in `alb.target_processing_time`. */
export function nestedMarkers(names: string[]): Traits['markers'] {
  const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const { markers, kinds = {} } = traitsOf(names.map(leafOf));
  const only = names.filter((name) => kinds[leafOf(name)] === 'timer');
  return markers?.number === undefined ? undefined : { number: markers.number, only };
}

/** A format, with what its columns' names add to what it says of itself. */
export function withTraits(format: LineFormat): LineFormat {
  const known = traitsOf(format.names, format.log);
  const addresses = { ...format.addresses, ...known.addresses };
  const lastResort = addresses.forwarded ? 'forwarded' : format.names.find((name) => name === 'ip');
  return {
    ...known,
    ...format,
    main: format.main ?? known.main ?? (format.log ? lastResort : undefined),
    addresses,
    aliases: { ...known.aliases, ...format.aliases },
    kinds: { ...known.kinds, ...format.kinds },
    units: { ...known.units, ...format.units },
  };
}
