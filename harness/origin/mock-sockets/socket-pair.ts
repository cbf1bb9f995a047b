import { Duplex } from 'node:stream';

/** The two ends of a connection in memory. When one is destroyed, the other reads what was written, and then ends. */
export function socketPair(): [Duplex, Duplex] {
  const endFacing = (other: () => Duplex) =>
    new Duplex({
      read: () => undefined,
      write(chunk, _, done) {
        other().push(chunk);
        done();
      },
      final(done) {
        other().push(null);
        done();
      },
      destroy(_, done) {
        other().push(null);
        done(null);
      },
    });
  const pair: [Duplex, Duplex] = [endFacing(() => pair[1]), endFacing(() => pair[0])];
  return pair;
}
