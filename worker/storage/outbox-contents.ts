import { resultOf, transact, type Stores } from './outbox-database';
import { allIn, deleting, type Write } from './outbox-queue';

// The whole outbox at once, with the writes that are held for other users: see docs/storage-format.md.
// A worker that knows no users reads `pending` and `failed`, and discards every key from 0 up. So what is held lies in
// `bodies`, under keys below 0.

const HELD_KEY = -1;

/** A write, and where it is stored. */
export interface StoredWrite {
  write: Write;
  state: 'pending' | 'failed';
  isHeld?: boolean;
}

const bodyKey = ({ write, isHeld }: StoredWrite) => (isHeld ? -write.id : write.id);

export const heldIn = async ({ bodies }: Stores) =>
  (await resultOf<StoredWrite[] | undefined>(bodies.get(HELD_KEY))) ?? [];

async function allStored(stores: Stores) {
  const inStore = async (state: StoredWrite['state']) =>
    (await allIn(stores[state])).map((write): StoredWrite => ({ write, state }));
  const all = [...(await heldIn(stores)), ...(await inStore('pending')), ...(await inStore('failed'))];
  // A request that the browser has repeated is stored again under its id.
  return [...new Map(all.map((one) => [one.write.id, one])).values()].sort((a, b) => a.write.id - b.write.id);
}

/** Oldest first. */
export const readWrites = () => transact('readonly', allStored);

export const readWithBody = (id: number) =>
  transact('readonly', async (stores) => {
    const stored = (await allStored(stores)).find(({ write }) => write.id === id);
    return stored && { ...stored, body: await resultOf<ArrayBuffer>(stores.bodies.get(bodyKey(stored))) };
  });

/**
 * Changes the outbox in one transaction. `edit` gets every write, and gives what is to be stored in its place: the same
 * object for no change, or undefined to remove it. Resolves to the ids of those that were removed.
 */
export const editWrites = (edit: (one: StoredWrite, all: StoredWrite[]) => StoredWrite | undefined) =>
  transact('durable', async (stores) => {
    const { bodies } = stores;
    const all = await allStored(stores);
    const edits = all.map((before) => ({ before, after: edit(before, all) }));
    const changes = edits.filter(({ before, after }) => before !== after);
    for (const { before, after } of changes) {
      const { id } = before.write;
      if (!after) deleting(id)(stores);
      else if (!after.isHeld !== !before.isHeld)
        bodies.put(await resultOf(bodies.get(bodyKey(before))), bodyKey(after));
      if (!after || bodyKey(after) !== bodyKey(before)) bodies.delete(bodyKey(before));
      stores[before.state].delete(id);
      if (after && !after.isHeld) stores[after.state].put(after.write, id);
    }
    if (changes.some(({ before, after }) => before.isHeld || after?.isHeld)) {
      const held = edits.flatMap(({ after }) => (after?.isHeld ? after : []));
      if (held.length) bodies.put(held, HELD_KEY);
      else bodies.delete(HELD_KEY);
    }
    return changes.flatMap(({ before, after }) => (after ? [] : before.write.id));
  });

export const countWrites = () =>
  transact('readonly', async (stores) => ({
    pending: await resultOf<number>(stores.pending.count()),
    failed: await resultOf<number>(stores.failed.count()),
    oldest: await resultOf<Write | undefined>(stores.pending.get(IDBKeyRange.lowerBound(0))),
    held: await heldIn(stores),
  }));
