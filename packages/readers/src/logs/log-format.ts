/** Turns an nginx `log_format` or an Apache `LogFormat` into a description. */
import type { Reading, Refuse } from '../reading';
import type { Description } from './template-format';

const COMMON = '%h %l %u %t "%r" %>s %b';
const COMBINED = `${COMMON} "%{Referer}i" "%{User-Agent}i"`;
const NICKNAMES = new Map(
  Object.entries({ common: COMMON, combined: COMBINED, vhost_combined: `%v:%p ${COMBINED}` }),
);

/** The variables that have a column of the same meaning in every web log. The first to come takes it. */
const USUAL = new Map(
  Object.entries({
    host: 'remote_addr',
    client: 'remote_endpoint',
    user: 'remote_user',
    time: 'time_local time_iso8601 msec time_custom',
    method: 'request_method',
    url: 'request_uri',
    path: 'uri',
    protocol: 'server_protocol',
    bytes: 'body_bytes_sent bytes_sent',
    referer: 'http_referer',
    agent: 'http_user_agent',
    vhost: 'host http_host server_name',
    forwarded_for: 'http_x_forwarded_for proxy_add_x_forwarded_for',
  }).flatMap(([column, variables]) => variables.split(' ').map((variable) => [variable, column])),
);

/** The spaces inside variables, for where they are not in quotes or brackets. */
const SPACES: Record<string, string> = { time_local: '1', request: '2' };

/** Apache's directives as nginx's variables, or under names of their own where it has none. */
const DIRECTIVES = new Map(
  (
    'a=remote_addr A=server_addr b=body_bytes_sent B=body_bytes_sent D=request_time_us f=filename h=remote_addr ' +
    'H=server_protocol I=request_length k=keepalives l=ident L=log_id m=request_method O=bytes_sent p=server_port ' +
    'P=pid q=query r=request R=handler s=status S=bytes_transferred T=request_time u=remote_user U=uri ' +
    'v=server_name V=host X=connection_status'
  )
    .split(' ')
    .map((pair) => pair.split('=') as [string, string]),
);
const ARGUMENT_PREFIXES: Record<string, string> = {
  i: 'http_',
  o: 'sent_http_',
  C: 'cookie_',
  e: '',
  n: '',
  x: '',
};

const HAS_CLOCK = /%[HIkRTXcrs]|[{:][mu]?sec\}/;

function fromApache(format: string, refuse: Refuse): string {
  return format
    .replace(
      /%\{[^}]*\}t(?:[ .:T]?%\{[^}]*\}t)*/g,
      (times) =>
        `\${${HAS_CLOCK.test(times) ? 'time_custom' : /^%\{%z\}t$/i.test(times) ? 'zone' : 'date'}:${times.split(' ').length - 1}}`,
    )
    .replace(
      /%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(.?)/g,
      (directive, argument: string | undefined, letter: string) => {
        if (letter === '%') return '%';
        if (letter === 't') return '[${time_local}]';
        const prefix = ARGUMENT_PREFIXES[letter];
        if (argument && prefix !== undefined)
          return `\${${prefix}${argument.toLowerCase().replace(/\W/g, '_')}}`;
        // Where a format has both, the client and the final status are what the usual columns mean.
        if (/[ah]/.test(letter) && argument === 'c' && /%[ah]/.test(format)) return '${peer_addr}';
        if (letter === 's' && !directive.includes('>') && format.includes('>s')) return '${original_status}';
        if (letter === 'p' && argument === 'remote') return '${remote_port}';
        if (letter === 'T' && (argument === 'ms' || argument === 'us')) return `\${request_time_${argument}}`;
        return `\${${DIRECTIVES.get(letter) ?? refuse(`${directive} is not a directive that is known`)}}`;
      },
    );
}

/** The format without the directive and the quotes around it, as it may be pasted from a configuration file. */
function unwrapped(text: string): string {
  const directive = /^(?:log_format\s+\w+(?:\s+escape=\w+)?|LogFormat)\s+/;
  let format = text.replace(directive, '');
  if (format.startsWith("'"))
    format = [...format.matchAll(/'((?:[^'\\]|\\.)*)'/g)].map(([, part]) => part).join('');
  else if (directive.test(text) || format.includes('\\"'))
    format = /^"((?:[^"\\]|\\.)*)"[\s\w;]*$/.exec(format)?.[1] ?? format;
  return format.replace(/\\(["'t])/g, (_, char: string) => (char === 't' ? '\t' : char));
}

export function describeFormat(text: string, reading: Reading): Description {
  const refuse: Refuse = reading.refuser('logFormat', text);
  const given = NICKNAMES.get(text) ?? unwrapped(text.trim());
  const format = (/\$[\w{]/.test(given) ? given.replace(/\$(\w+)/g, '$${$1}') : fromApache(given, refuse))
    .replace(/\$\{uri\}(?:\$\{is_args\}\$\{args\}|\$\{query\})/, '$${request_uri}')
    .replace('${remote_addr}:${remote_port}', '$${remote_endpoint}');
  if (!format.includes('${'))
    refuse('it has no $variable or %directive; put it in single quotes for the shell');
  const [, first, second] = /\$\{(\w+)\}\$\{(?!(?:request_)?uri\})(\w+)\}/.exec(format) ?? [];
  if (first) refuse(`nothing stands between ${first} and ${second}, so they cannot be told apart`);

  const taken = new Set<string>();
  const aliases: Record<string, string> = {};
  const template = format.replace(
    /\$\{(\w+)(?::(\d+))?\}/g,
    (field, variable: string, spaces: string | undefined, at: number) => {
      let name = USUAL.get(variable) ?? variable;
      if (taken.has(name)) name = variable === 'host' ? 'host_' : variable;
      while (taken.has(name)) name += '_';
      taken.add(name);
      if (name !== variable) aliases[variable] ??= name;
      const isList = /^upstream_\w+_time/.test(name) && /^,\S/.test(format.slice(at + field.length));
      // A field may hold spaces where something else ends it.
      const free =
        !/^[ $]/.test(format.slice(at + field.length)) && !/^(?:host|status|bytes)$/.test(name) && !isList;
      const hint = free ? 'text' : (spaces ?? SPACES[variable]);
      return hint ? `\${${name}:${hint}}` : `\${${name}}`;
    },
  );
  if (taken.has('client')) Object.assign(aliases, { remote_addr: 'host', remote_port: 'port' });
  return { title: 'the given format', forms: [[template.trim()]], aliases };
}
