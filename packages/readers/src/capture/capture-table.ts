import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { Row } from '../row';
import { wantedFlags, type Table } from '../table';
import { setAddress, setFlow, setPort } from './cells';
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
    read(wanted, sink) {
      const [src, dst, sport, dport, proto, flow, length, time] = wantedFlags(wanted, NAMES.length);
      const row = new Row();
      row.count = NAMES.length;
      return eachPacket(content, reading, (frame, ip) => {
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
      });
    },
  };
}
