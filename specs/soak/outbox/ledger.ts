import { http, HttpResponse } from 'msw';

export interface Write {
  number: number;
  round: number;
  /** The user of the tab that made it, in an app that has users. */
  user?: string;
  /** The writes of one batch share this. */
  madeAt: number;
  /** What the page was told. Undefined if it got an error, or ended first. */
  told?: 'queued' | 'accepted' | 'denied';
  toldAt?: number;
}

/** What the pages were told, beside what a server that honours the Idempotency-Key has applied. */
export class Ledger {
  readonly writes: Write[] = [];
  /** The number of the write for each key, in the order of their first arrival. */
  readonly #applied = new Map<unknown, number>();
  /** Answers that are neither the server's own for that write, nor "queued". */
  readonly #strangeAnswers: string[] = [];
  /** By number: the user whose session the server applied the write to. */
  readonly #accounts = new Map<number, string | undefined>();
  readonly #leaks: string[] = [];
  /** The only token that the server accepts. With none, it asks for no session either. */
  token?: number;
  denials = 0;
  reads = { all: 0, fromCache: 0 };
  #served = 0;
  /** Attempts whose key the server had already applied. */
  resends = 0;
  #clock = 0;
  #hold?: { commits: boolean; arrive: () => void; released: Promise<void> };

  /** It does not look at `Swoff-User`, so nothing but the worker keeps a write from the wrong account. */
  readonly handler = http.post('/api/notes', async ({ request }) => {
    const user = sessionOf(request);
    if (this.token && (!user || request.headers.get('authorization') !== `Bearer ${this.token}`)) {
      this.denials += 1;
      return new HttpResponse('denied', { status: 401 });
    }
    const { number } = (await request.json()) as { number: number };
    const key = request.headers.get('idempotency-key') ?? Symbol();
    const hold = this.#hold;
    this.#hold = undefined;
    const commits = hold?.commits ?? true;
    if (commits && this.#applied.has(key)) this.resends += 1;
    else if (commits) {
      this.#applied.set(key, number);
      this.#accounts.set(number, user);
    }
    hold?.arrive();
    await hold?.released;
    return commits ? HttpResponse.json({ number }, { status: 201 }) : HttpResponse.error();
  });

  /** Each response says whose session got it, and whose tab asked for it. */
  readonly readHandler = http.get('/data/*', ({ request }) =>
    HttpResponse.json({
      user: sessionOf(request),
      reader: request.headers.get('x-reader'),
      serial: (this.#served += 1),
    }),
  );

  /** Call this just before a tab reads, and call the result with what the tab got. */
  beginRead(round: number, reader: string, isSignedIn: boolean) {
    const servedBefore = this.#served;
    return (got?: { user?: string; reader: string; serial: number }) => {
      if (!got) return;
      this.reads.all += 1;
      if (got.serial <= servedBefore) this.reads.fromCache += 1;
      // The browser itself gives the current session to a tab of the last user.
      if (got.reader !== reader || (isSignedIn && got.user && got.user !== reader)) {
        this.#leaks.push(`In round ${round}, ${reader} got ${JSON.stringify(got)}`);
      }
    };
  }

  /** Keeps back the answer to the next attempt. Unless it `commits`, the server drops that attempt. */
  holdNext(commits: boolean) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const arrived = new Promise<void>((arrive) => (this.#hold = { commits, arrive, released }));
    return { arrived, release };
  }

  /** Call this just before the page makes the writes. */
  begin(round: number, count: number, user?: string): Write[] {
    const madeAt = (this.#clock += 1);
    const batch = Array.from({ length: count }, (_, index) => ({
      number: this.writes.length + index,
      round,
      user,
      madeAt,
    }));
    this.writes.push(...batch);
    return batch;
  }

  /** `answer` is the status, and the header `Swoff-Outbox` or else the body. */
  tell(write: Write, answer: string | undefined) {
    if (answer === '202 queued') write.told = 'queued';
    else if (answer === `201 {"number":${write.number}}`) write.told = 'accepted';
    else if (answer === '401 denied') write.told = 'denied';
    else if (answer !== undefined) this.#strangeAnswers.push(`${nameOf(write)} got ${answer}`);
    write.toldAt = this.#clock += 1;
  }

  verdict() {
    const order = [...this.#applied.values()];
    const place = this.writes.map(({ number }) => order.indexOf(number));
    const told = this.writes.filter(({ told }) => told && told !== 'denied');
    const isApplied = ({ number }: Write) => place[number] >= 0;
    const arrived = told.filter(isApplied);
    // Two users have no order, and neither have two tabs that write at the same time.
    const precedes = (one: Write, other: Write) =>
      one.user === other.user && (one.madeAt === other.madeAt ? one.number < other.number : one.toldAt! < other.madeAt);
    return {
      lost: told.filter(({ number }) => place[number] < 0).map(nameOf),
      // No write is made twice, so this holds also for those whose page was told nothing.
      doubled: this.writes.filter(({ number }) => order.lastIndexOf(number) !== place[number]).map(nameOf),
      outOfOrder: arrived.flatMap((late) => {
        const early = arrived.find((other) => precedes(late, other) && place[other.number] < place[late.number]);
        return early ? `${nameOf(late)} came after ${nameOf(early)}` : [];
      }),
      wrongUser: this.writes.filter((one) => isApplied(one) && this.#accounts.get(one.number) !== one.user).map(nameOf),
      leaked: this.#leaks,
      strangeAnswers: [
        ...this.#strangeAnswers,
        ...this.writes.filter((one) => one.told === 'denied' && isApplied(one)).map(nameOf),
      ],
    };
  }
}

const sessionOf = ({ headers }: Request) => /session=(\w+)/.exec(headers.get('cookie') ?? '')?.[1];

const nameOf = ({ number, round, told }: Write) => `write ${number} (round ${round}, ${told ?? 'not told'})`;
