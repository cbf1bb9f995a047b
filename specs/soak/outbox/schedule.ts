import { createHash } from 'node:crypto';
import type { FaultRule } from 'swoff';

export const FAULTS = {
  reset: { kind: 'reset' },
  hang: { kind: 'hang' },
  '500': { kind: 'status', status: 500 },
  '503': { kind: 'status', status: 503 },
  '429': { kind: 'status', status: 429 },
  portal: { kind: 'html' },
  'lose-response': { kind: 'lose-response' },
  cut: { kind: 'cut', afterBytes: 1 },
} satisfies Record<string, FaultRule>;

const CONDITIONS = ['healthy', 'offline', 'offline', ...(Object.keys(FAULTS) as (keyof typeof FAULTS)[])] as const;
const BLOWS = [undefined, undefined, 'stop worker', 'stop worker', 'close tabs', 'release', 'kill', 'kill'] as const;

/**
 * When a blow falls.
 *
 * - `writing`: while the tabs are making their writes.
 * - `before commit`, `after commit`: while the server holds a write that it will drop, or that it has applied.
 */
const MOMENTS = ['writing', 'writing', 'before commit', 'after commit'] as const;

export const USERS = ['alice', 'bob', 'carol'] as const;

/**
 * What becomes of the session when a round's writes have been made, and many are still queued.
 *
 * - `sign out`: the first tab names null, the cookie changes, and that tab names the next user.
 * - `session ends`: the cookie goes with no logout. The first tab loads a sign-in page, and then the next user's app.
 */
const CHANGES = [undefined, 'token expires', 'token expires', 'sign out', 'session ends'] as const;

export interface Round {
  condition: (typeof CONDITIONS)[number];
  /** The chance that a fault strikes each attempt. */
  probability: number;
  /** For each tab, the sizes of its batches. The writes of a batch are made at once, and the next waits for their answers. */
  tabs: number[][];
  blow: (typeof BLOWS)[number];
  moment: (typeof MOMENTS)[number];
  /** A blow at the moment `writing` falls when this many of the round's writes have been made. */
  afterWrites: number;
  /** These three count only in an app that has users. */
  change: (typeof CHANGES)[number];
  nextUser: (typeof USERS)[number];
  /** After a change of user, the second tab stays the last user's. */
  leavesTab: boolean;
  /** Whether the queue is given time to empty before the next round. */
  drains: boolean;
}

export const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);

/** Rounds with `writes` writes in all. The same seed gives the same rounds. */
export function scheduleOf(seed: number, writes: number): Round[] {
  let draws = 0;
  const below = (limit: number) =>
    createHash('sha256')
      .update(`${seed} ${(draws += 1)}`)
      .digest()
      .readUInt32BE() % limit;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];

  const rounds: Round[] = [];
  let left = writes;
  const batch = () => {
    const size = Math.min(left, pick([1, 1, 1, 2, 5]));
    left -= size;
    return size;
  };
  while (left > 0) {
    const [condition, blow] = [pick(CONDITIONS), pick(BLOWS)];
    // No release can be fetched offline, and the other moments come after the network has healed.
    const moment = blow === 'release' && condition === 'offline' ? 'after commit' : pick(MOMENTS);
    // One more write makes sure that the server has one to hold.
    if (blow && moment !== 'writing') left -= 1;
    const tabs = Array.from({ length: pick([1, 2]) }, () =>
      Array.from({ length: 2 + below(4) }, batch).filter(Boolean),
    );
    const afterWrites = below(sum(tabs.flat()) || 1) + 1;
    rounds.push({
      condition,
      probability: pick([0.3, 0.7, 1]),
      tabs,
      blow,
      moment,
      afterWrites,
      change: pick(CHANGES),
      nextUser: pick(USERS),
      leavesTab: below(2) === 0,
      drains: below(3) === 0,
    });
  }
  return rounds;
}
