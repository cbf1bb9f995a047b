import { IndexeddbPersistence } from 'y-indexeddb';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

const doc = new Y.Doc();
new IndexeddbPersistence('notes', doc);
export const provider = new WebsocketProvider('ws://localhost:1234', 'notes', doc);

export const notes = doc.getMap('notes');
export const addNote = (text) => notes.set(crypto.randomUUID(), text);
