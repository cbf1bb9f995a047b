import { handWritten, type SOUND_PARTS } from './notes';
import { html } from './scratch';

export const REPORTS_URLS = ['./', './main-B7x2kQ9a.js', './export-C4m8Zp1d.js'];

/** A worker with no `CACHE_NAME`, so that a second release has to be made up. It is sound but for `parts`. */
export function reportsWorker(parts: Partial<typeof SOUND_PARTS> = {}) {
  const waits = { urls: REPORTS_URLS, install: 'event.waitUntil(store());' };
  return handWritten({ ...waits, ...parts }).replaceAll('CACHE_NAME', 'SHELF');
}

/** An app whose button Export, behind the button Reports, imports a file. `more` is further markup. */
export function reports(worker: string, { more = '', onLoss = '' } = {}) {
  const body = `<header><h1>Farm</h1><button id="open_">Reports</button></header><main id="view"></main>${more}
    <script type="module" src="main-B7x2kQ9a.js"></script>`;
  return {
    'index.html': html(body, 'sw.js'),
    'main-B7x2kQ9a.js': `view.textContent = 'Buy oats, mend the fence, ring the vet, and water the beans';
      open_.onclick = () => {
        view.innerHTML = '<p>The harvest was good this year</p><button>Export</button>';
        view.lastChild.onclick = () => import('./export-C4m8Zp1d.js').then(({ run }) => run(), () => { ${onLoss} });
      };`,
    'export-C4m8Zp1d.js': "export const run = () => view.append('Twelve rows have been exported');",
    'sw.js': worker,
  };
}
