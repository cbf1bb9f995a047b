import { handWritten, type SOUND_PARTS } from './notes';
import { html } from './scratch';

export const CHUNK = 'export-B7x2kQ9a.js';
const ENTRY = 'index-D4m8pZ1c.js';
const SMALL_PRINT =
  'Dieses Amt wird von Freiwilligen betrieben, und Ihre Einträge bleiben auf diesem Gerät gespeichert.';

interface Parts {
  /** Markup between the header and the footer. */
  body?: string;
  /** It has `view`, `showRows()` and `showExport()`. */
  script?: string;
  /** The files that the worker stores, beside the page and its script. */
  stored?: string[];
  worker?: Partial<typeof SOUND_PARTS>;
  files?: Record<string, string | Uint8Array>;
}

/** A German app with no landmarks and no ARIA, whose header and footer have more words than its content. */
export function records({ body = '', script = '', stored = [], worker = {}, files = {} }: Parts) {
  const frame = `<div><h1>Amt</h1><p>${SMALL_PRINT}</p></div>${body}<div id="view"></div><div>${SMALL_PRINT}</div>`;
  return {
    'index.html': html(`${frame}<script type="module" src="/${ENTRY}"></script>`, '/sw.js'),
    [ENTRY]: `const showRows = async () => {
        const rows = await (await fetch('/rows.json')).json();
        view.innerHTML = rows.map((row) => '<div>' + row + '</div>').join('');
      };
      const showExport = async () => (view.textContent = (await import('/${CHUNK}')).text);
      ${script}`,
    [CHUNK]: "export const text = 'Der Export ist fertig';",
    'rows.json': '["Erlaubnis für den Hafen", "Stand auf dem Markt", "Steuer für Hunde"]',
    'sw.js': handWritten({ urls: ['./', ENTRY, ...stored], ...worker }),
    ...files,
  };
}

/** A tenth of a second of silence. */
export function silentWav() {
  const header = '52494646 44030000 57415645 666d7420 10000000 01000100 401f0000 401f0000 01000800 64617461 20030000';
  return Buffer.concat([Buffer.from(header.replaceAll(' ', ''), 'hex'), Buffer.alloc(800, 128)]);
}
