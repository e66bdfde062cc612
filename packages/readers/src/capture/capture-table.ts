import type { Content } from '../bytes/unpack';
import { Skimmer } from '../kernel/skimmer';
import type { Reading } from '../reading';
import { Row } from '../row';
import { declared, type Table } from '../table';
import { setAddress, setFlow, setPort } from './cells';
import type { Frame } from './container';
import type { IpHeader } from './ip-header';
import { eachPacket } from './packets';

const NAMES = ['src', 'dst', 'sport', 'dport', 'proto', 'flow', 'length', 'time'];

/** A capture as a table with one row for each IP packet. */
export function openCapture(content: Content, reading: Reading): Table {
  return {
    names: NAMES,
    named: true,
    sample: [],
    main: 'src',
    whole: [7, 0, 1, 2, 3, 4, 6],
    time: 'own',
    ...declared(NAMES, { address: 'src dst', key: 'sport dport proto', amount: 'length' }),
    read(wanted, sink) {
      const isWanted = NAMES.map((_, column) => wanted === 'all' || wanted.includes(column));
      const [src, dst, sport, dport, proto, flow, length, time] = isWanted;
      const row = new Row();
      row.count = NAMES.length;
      const take = (frame: Frame, ip: IpHeader): void => {
        if (src) setAddress(row, 0, frame, ip, 0);
        if (dst) setAddress(row, 1, frame, ip, 1);
        if (sport) setPort(row, 2, ip.sport);
        if (dport) setPort(row, 3, ip.dport);
        if (proto) row.setWord(4, ip.protocol);
        if (flow) setFlow(row, 5, frame, ip);
        if (length) row.setNumber(6, frame.length);
        if (time) row.setText(7, Number.isNaN(frame.time) ? '' : (frame.time / 1000).toFixed(6));
        row.time = frame.time;
        row.line = frame.number;
        sink.row(row);
      };
      const skimmer = new Skimmer(row, sink, NAMES.length);
      const quick = wanted === 'all' || flow || time ? undefined : { skimmer, columns: wanted };
      return eachPacket(content, reading, take, quick);
    },
  };
}
