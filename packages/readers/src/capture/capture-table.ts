import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { Row } from '../row';
import { wantedFlags, type Table } from '../table';
import { eachFrame } from './frames';
import { IpHeader } from './ip-header';

const NAMES = ['src', 'dst', 'sport', 'dport', 'proto', 'flow', 'length', 'time'];

const portText = (port: number): string => (port < 0 ? '' : String(port));

function endpoint(address: string, port: number): string {
  if (port < 0) return address;
  return address.includes(':') ? `[${address}]:${port}` : `${address}:${port}`;
}

/** A capture as a table with one row for each IP packet. */
export function openCapture(content: Content, reading: Reading): Table {
  return {
    names: NAMES,
    named: true,
    sample: [],
    main: 'src',
    whole: [7, 0, 1, 2, 3, 4, 6],
    time: 'own',
    read(wanted, sink) {
      const [src, dst, sport, dport, proto, flow, length, time] = wantedFlags(wanted, NAMES.length);
      const cells = NAMES.map(() => '');
      const row = new Row();
      const ip = new IpHeader(reading);
      return eachFrame(content, reading, (frame) => {
        if (!ip.read(frame)) return;
        if (src) cells[0] = ip.src;
        if (dst) cells[1] = ip.dst;
        if (sport) cells[2] = portText(ip.sport);
        if (dport) cells[3] = portText(ip.dport);
        if (proto) cells[4] = String(ip.protocol);
        if (flow) cells[5] = `${endpoint(ip.src, ip.sport)}>${endpoint(ip.dst, ip.dport)}/${ip.protocol}`;
        if (length) cells[6] = String(frame.length);
        if (time) cells[7] = Number.isNaN(frame.time) ? '' : (frame.time / 1000).toFixed(6);
        row.time = frame.time;
        sink.row(row.fill(cells, cells.length, frame.number));
      });
    },
  };
}
