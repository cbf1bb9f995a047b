import type { Body } from '../http/exchange';

/** A request body that handlers may read, and that still goes on whole if none of them answers. */
export class ReplayableBody {
  readonly #source: AsyncGenerator<Uint8Array>;
  readonly #reads: Promise<IteratorResult<Uint8Array>>[] = [];
  #isHandedOn = false;

  constructor(body: Body) {
    this.#source = (async function* () {
      yield* body;
    })();
  }

  /** Reads only on demand, so that a large upload which no handler looks at is never held in memory. */
  forHandlers(): ReadableStream<Uint8Array> {
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
      if (this.#isHandedOn) return;
      const read = this.#source.next();
      this.#reads.push(read);
      const result = await read;
      if (result.done) controller.close();
      else controller.enqueue(result.value);
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  async *replay(): AsyncGenerator<Uint8Array> {
    this.#isHandedOn = true;
    for (const read of this.#reads.splice(0)) {
      const result = await read;
      if (!result.done) yield result.value;
    }
    yield* this.#source;
  }
}
