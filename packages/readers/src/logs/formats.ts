/** The logs that are known by their lines. Those known by their columns' names are in `detect/known-tables.ts`. */
import { ZONE_NAMES } from '../values/zones';
import type { Description } from './template-format';

const REQUEST = '"$request" $status $bytes';
const AGENT = ' "$referer" "$agent"';
const CLIENT = '$host ${ident:dash} $user [$time] ';
const ORDER = 'host ident user time method url protocol status bytes referer agent request path vhost line';

/** Apache, nginx and all that copy them. */
export const ACCESS_LOG: Description = {
  title: 'Common Log Format',
  forms: [
    [CLIENT + REQUEST, AGENT],
    [`${CLIENT}\${extra:gap}${REQUEST}`, AGENT],
    [`$vhost ${CLIENT}\${extra:gap}${REQUEST}`, AGENT],
    [`${CLIENT}"$vhost" ${REQUEST}`, AGENT],
    [`$host $ident \${user:word} [$time] ${REQUEST}`, AGENT],
    [`$vhost $host $ident \${user:word} [$time] ${REQUEST}`, AGENT],
  ],
  shape: /\] /,
  numbered: /^(?:\S+:\d+ )?\S+ \S+ \S+ \[[^\]]+\] "/,
  programs: /^(?:nginx|httpd|apache)/,
  order: ORDER,
};

const BALANCED =
  '$request_processing_time $target_processing_time $response_processing_time $status $target_status_code ' +
  '$received_bytes $bytes "$request"';
const BALANCER_ALIASES = {
  elb_status_code: 'status',
  sent_bytes: 'bytes',
  'client:port': 'client',
  timestamp: 'time',
};

const PROXIED = '$client [$time] $frontend $backend/$server';
const CONNECTIONS =
  '$termination_state $actconn/$feconn/$beconn/$srv_conn/$retries $srv_queue/$backend_queue';

const ENVOY = '[$time] "$request" $status $response_flags';
const envoyFields = (forwardedFor: string): string =>
  `\${bytes_received:number} $bytes $duration $upstream_service_time "$${forwardedFor}" "$agent" "$request_id" ` +
  '"$vhost" "$upstream_host"';

/** Of those that match the most lines, the first is taken. */
export const LOGS: Description[] = [
  {
    title: "ingress-nginx's format",
    forms: [
      [
        `${CLIENT}${REQUEST}${AGENT} \${request_length:number} $request_time [$proxy_upstream_name] [$proxy_alternative_upstream_name]`,
        ' $upstream_addr $upstream_response_length $upstream_response_time $upstream_status $req_id',
      ],
    ],
    shape: /\] \[/,
    order: ORDER,
  },
  {
    title: "S3's format",
    forms: ['"$request"', '$request'].map((request) => [
      `$bucket_owner $bucket [$time] $host $requester $request_id $operation $key ${request} $status $error_code ` +
        '$bytes $object_size $total_time $turn_around_time',
      `${AGENT} $version_id $host_id $signature_version $cipher_suite $authentication_type $vhost $tls_version` +
        ' $access_point_arn $acl_required',
    ]),
    shape: /^\S+ \S+ \[[^\]]+\] \S+ \S+ \S+ [A-Z\d]+\.[A-Z]/,
    aliases: { remote_ip: 'host', http_status: 'status', bytes_sent: 'bytes' },
    columns: { timer: 'total_time:ms turn_around_time:ms', amount: 'object_size', text: 'host_id' },
  },
  ACCESS_LOG,
  {
    title: "Envoy's format",
    forms: [
      [`${ENVOY} ${envoyFields('host')}`],
      // Istio's, which has the client's own address
      [
        `${ENVOY} $response_code_details $connection_termination_details "$upstream_transport_failure_reason" ` +
          `${envoyFields('forwarded_for')} $upstream_cluster $upstream_local_address $downstream_local_address $client`,
        ' $requested_server_name $route_name',
      ],
    ],
    shape: /^\[\d{4}-[^\]]+\] "/,
    aliases: { response_code: 'status', bytes_sent: 'bytes', authority: 'vhost' },
    columns: { timer: 'duration:ms upstream_service_time:ms', amount: 'bytes_received' },
  },
  {
    title: "Squid's format",
    // A user's name may have a space or two in it.
    forms: ['word', 1, 2].map((spaces) => [
      `$time \${elapsed:number} $host $result/$status $bytes $method $url \${user:${spaces}} $hierarchy/$peer $type`,
    ]),
    shape: /^\d+\.\d{3} +-?\d+ \S+ [A-Z]/,
    programs: /^squid/,
    proxy: true,
    aliases: { duration: 'elapsed' },
    columns: { timer: 'elapsed:ms', address: 'peer' },
  },
  {
    title: 'the format of the first lines',
    forms: [
      [`${CLIENT}$status "$request" $bytes`, AGENT],
      [`$host \${user:word} [$time] ${REQUEST}`, AGENT],
      [`$host [$time] ${REQUEST}`, AGENT],
    ],
    shape: /\] /,
  },
  {
    title: "an Application Load Balancer's format",
    forms: [
      [
        `$type $time $elb $client $target ${BALANCED}`,
        ' "$agent" $ssl_cipher $ssl_protocol $target_group_arn "$trace_id" "$domain_name" "$chosen_cert_arn" ' +
          '$matched_rule_priority $request_creation_time "$actions_executed" "$redirect_url" "$error_reason" ' +
          '"$target_port_list" "$target_status_code_list" "$classification" "$classification_reason" $conn_trace_id',
      ],
    ],
    shape: /^\w+ \d{4}-/,
    proxy: true,
    aliases: { ...BALANCER_ALIASES, vhost: 'domain_name' },
  },
  {
    title: "a Classic Load Balancer's format",
    forms: [
      [
        `$time $elb $client $backend ${BALANCED.replaceAll('target', 'backend')}`,
        ' "$agent" $ssl_cipher $ssl_protocol',
      ],
    ],
    shape: /^\d{4}-/,
    proxy: true,
    aliases: BALANCER_ALIASES,
  },
  {
    title: "HAProxy's format",
    forms: [
      [
        `${PROXIED} $TR/$Tw/$Tc/$Tr/$Ta $status $bytes $request_cookie $response_cookie ${CONNECTIONS}`,
        ' $headers"$request"',
      ],
      [`${PROXIED} $Tw/$Tc/$Tt $bytes ${CONNECTIONS}`],
      ['$client [$time] $frontend/$bind: ${error:text}'],
    ],
    shape: /^\S+:\d+ \[\d/,
    programs: /^haproxy/,
    proxy: true,
    aliases: { status_code: 'status', bytes_read: 'bytes', client_ip: 'host' },
  },
  {
    title: "a VPC flow log's default format",
    forms: [
      [
        '${version:number} ${account-id} ${interface-id} $srcaddr $dstaddr $srcport $dstport $protocol $packets ' +
          '$bytes ${start:number} ${end:number} $action ${log-status}',
      ],
    ],
    shape: /^\d+ \w+ eni-/,
    numbered: /^/,
  },
];

export interface Prefix {
  /** Its groups are columns, and the rest of the line is the column `message`. */
  pattern: RegExp;
  /** Whether it makes a log by itself, whatever the messages are. */
  syslog?: boolean;
}

const LEVELS =
  'TRACE|DEBUG|VERBOSE|FINE|FINER|FINEST|INFO|NOTICE|SUCCESS|WARN|WARNING|ERROR|SEVERE|' +
  'CRIT|CRITICAL|ALERT|EMERG|FATAL|PANIC';
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?`;
const ISO = String.raw`\d{4}-\d\d-\d\dT${CLOCK}(?:Z|[-+]\d\d:?\d\d)?`;
const NO_YEAR = String.raw`[A-Z][a-z]{2} [ \d]?\d (?:\d{4} )?${CLOCK}`;
/** After a space, hours alone need PostgreSQL's `[pid]` or a level behind them, since a message may start with `-12`. */
const HOURS = String.raw`[-+]\d\d\b| [-+](?:0\d|1[0-4])(?= (?:\[\d|${LEVELS}))`;
const ZONE = String.raw`(?:Z| ?[-+]\d\d:?\d\d\b|${HOURS}| (?:${ZONE_NAMES})\b)?`;
const DATED = String.raw`\d{4}[-/]\d\d[-/]\d\d[T ]${CLOCK}${ZONE}`;
const ANY_TIME = String.raw`${DATED}|(?:[A-Z][a-z]{2} )?${NO_YEAR}(?: \d{4}\b)?`;
const PRIORITY = String.raw`<(?<priority>\d{1,3})>`;
/** Only a process number after it shows that a name with spaces is not the start of a message. */
const PROGRAM = String.raw`[^\s:[]{1,128}|[^\s:[][^:[]{1,128}(?=\[\d+\])`;
const TAG = String.raw`(?<program>${PROGRAM})(?:\[(?<pid>[^\s\]]{1,64})\](?: \([^)]{1,200}\))?)?:(?: +|$)`;
const HOSTNAME = String.raw`(?<hostname>\S{0,254}[^\s:]) `;
const ELEMENT = String.raw`\[[^\]"]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^\]"]*)*\]`;

export const SYSLOG_TIME = String.raw`(?:<\d{1,3}>)?(?:${NO_YEAR}|${ISO})`;

/** What grep puts before a line when it searches several files. */
export const GREP_FILE = String.raw`(?<file>[\w./-]{0,200}[._]log[\w.-]{0,40}):(?!\d+ )`;
/** Syslog's prefix with a time of its owner's choice. In an application's log, a client may write the same. */
export const OWN_SYSLOG = String.raw`${DATED} (?!(?:${LEVELS}) )${HOSTNAME}[^\s:[]{1,128}\[\d+\]: `;

const starting = (source: string): RegExp => new RegExp(`^${source}`);

/** What syslog, a container's runtime or a tool may put before each line. The first that fits is taken. */
export const PREFIXES: Prefix[] = [
  // RFC 5424
  {
    pattern: starting(
      String.raw`(?:(?:\d+ )?${PRIORITY}1 )(?<time>${ISO}|-) (?<hostname>\S+) (?<program>\S+) (?<pid>\S+) (?<msgid>\S+) (?<data>-|(?:${ELEMENT})+)(?: +|$)`,
    ),
    syslog: true,
  },
  // RFC 3164, and the same with the times that rsyslog and journalctl can write
  { pattern: starting(`(?:${PRIORITY})?(?<time>${NO_YEAR}) (?:${HOSTNAME})?(?:${TAG})?`), syslog: true },
  // Kubernetes' files, by the Container Runtime Interface
  { pattern: starting(`(?<time>${ISO}) (?<stream>stdout|stderr) [FP] `) },
  { pattern: starting(`(?:${PRIORITY})?(?<time>${ISO}) (?:${HOSTNAME})?${TAG}`), syslog: true },
  // docker compose logs, and kubectl logs --prefix, with or without times
  { pattern: starting(String.raw`(?<container>[\w.@-]{1,200}) +\| (?:(?<time>${ISO}) )?`) },
  { pattern: starting(String.raw`\[(?<container>pod/[^\s\]]+)\] (?:(?<time>${ISO}) )?`) },
  // docker logs -t, and most programs' own logs
  { pattern: starting(String.raw`\[?(?<time>${ANY_TIME})\]?:?\s+`) },
  { pattern: starting(GREP_FILE) },
];

/** Far quicker to compile than the whole forms, which most input can then be spared. */
export const ANY_LEVEL = new RegExp(LEVELS, 'i');
const GAP = String.raw`[\s|:-]{0,12}`;
const STAMP = String.raw`\[?(?<time>${DATED}|\d\d(?:[-/]\d\d[-/]|[-/ ][A-Z][a-z]{2}[-/ ])\d{2,4} ${CLOCK}${ZONE})\]?`;
/** A host may be called `info`, but then a program and its number follow. */
const LEVEL = String.raw`\[?(?<level>${LEVELS}|(?:${LEVELS.toLowerCase()})(?! \S+\[\d+\]: ))(?: {0,8}\]|(?=[\s|:/]|$))`;
const THREAD = String.raw`(?:\[(?<thread>[^\]]{1,200})\]${GAP})?`;

/** An application's own log, as Python's `logging` and log4j write it: a time and a level, in either order. */
export const APPLICATION_LOGS = [
  starting(
    String.raw`${STAMP}${GAP}${THREAD}(?:(?<logger>[\w.$-]{1,200})(?=[\s|]|:\w)${GAP})??${LEVEL}${GAP}`,
  ),
  starting(`${LEVEL}${GAP}${THREAD}${STAMP}${GAP}`),
];
