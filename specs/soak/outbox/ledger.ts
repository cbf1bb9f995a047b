import { http, HttpResponse } from 'msw';

export interface Write {
  number: number;
  round: number;
  /** The writes of one batch share this. */
  madeAt: number;
  /** What the page was told. Undefined if it got an error, or ended first. */
  told?: 'queued' | 'accepted';
  toldAt?: number;
}

/** What the pages were told, beside what a server that honours the Idempotency-Key has applied. */
export class Ledger {
  readonly writes: Write[] = [];
  /** The number of the write for each key, in the order of their first arrival. */
  readonly #applied = new Map<unknown, number>();
  /** Answers that are neither the server's own for that write, nor "queued". */
  readonly #strangeAnswers: string[] = [];
  /** Attempts whose key the server had already applied. */
  resends = 0;
  #clock = 0;
  #hold?: { commits: boolean; arrive: () => void; released: Promise<void> };

  readonly handler = http.post('/api/notes', async ({ request }) => {
    const { number } = (await request.json()) as { number: number };
    const key = request.headers.get('idempotency-key') ?? Symbol();
    const hold = this.#hold;
    this.#hold = undefined;
    const commits = hold?.commits ?? true;
    if (commits && this.#applied.has(key)) this.resends += 1;
    else if (commits) this.#applied.set(key, number);
    hold?.arrive();
    await hold?.released;
    return commits ? HttpResponse.json({ number }, { status: 201 }) : HttpResponse.error();
  });

  /** Keeps back the answer to the next attempt. Unless it `commits`, the server drops that attempt. */
  holdNext(commits: boolean) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const arrived = new Promise<void>((arrive) => (this.#hold = { commits, arrive, released }));
    return { arrived, release };
  }

  /** Call this just before the page makes the writes. */
  begin(round: number, count: number): Write[] {
    const madeAt = (this.#clock += 1);
    const batch = Array.from({ length: count }, (_, index) => ({ number: this.writes.length + index, round, madeAt }));
    this.writes.push(...batch);
    return batch;
  }

  /** `answer` is the status, and the header `Swoff-Outbox` or else the body. */
  tell(write: Write, answer: string | undefined) {
    if (answer === '202 queued') write.told = 'queued';
    else if (answer === `201 {"number":${write.number}}`) write.told = 'accepted';
    else if (answer !== undefined) this.#strangeAnswers.push(`${nameOf(write)} got ${answer}`);
    write.toldAt = this.#clock += 1;
  }

  verdict() {
    const order = [...this.#applied.values()];
    const place = this.writes.map(({ number }) => order.indexOf(number));
    const told = this.writes.filter((write) => write.told);
    const arrived = told.filter(({ number }) => place[number] >= 0);
    // Two tabs that write at the same time have no order.
    const precedes = (one: Write, other: Write) =>
      one.madeAt === other.madeAt ? one.number < other.number : one.toldAt! < other.madeAt;
    return {
      lost: told.filter(({ number }) => place[number] < 0).map(nameOf),
      // No write is made twice, so this holds also for those whose page was told nothing.
      doubled: this.writes.filter(({ number }) => order.lastIndexOf(number) !== place[number]).map(nameOf),
      outOfOrder: arrived.flatMap((late) => {
        const early = arrived.find((other) => precedes(late, other) && place[other.number] < place[late.number]);
        return early ? `${nameOf(late)} came after ${nameOf(early)}` : [];
      }),
      strangeAnswers: this.#strangeAnswers,
    };
  }
}

const nameOf = ({ number, round, told }: Write) => `write ${number} (round ${round}, ${told ?? 'not told'})`;
