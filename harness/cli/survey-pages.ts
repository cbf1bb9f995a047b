import path from 'node:path';
import { counted, listed } from '../base/wording';
import { BuiltPage, outsideUrlsOfPage, outsideUrlsOfStyles } from '../worker-script/built-page';
import { isPage, WORKER_FILE, type AppFile } from '../worker-script/list-files';
import { packagedRegisterScript, REGISTER_FILE, Registrations, registrationTag } from '../worker-script/registration';
import { isPolicyElement, type SitePolicies } from '../worker-script/site-policies';
import { holds } from './write-file';

/** What `build` learns from an app's pages. */
export interface Survey {
  /** The pages, without the fragments. */
  documents: AppFile[];
  /** Those that state a Content-Security-Policy. */
  withPolicy: AppFile[];
  /** The pages that register no worker. */
  unregistered: AppFile[];
  isSwoffRegistered: boolean;
  /** The URLs of the other workers that pages register. */
  otherWorkers: Set<string>;
  /** A page that does not register Swoff's worker registers one whose URL or scope is not known. */
  hasUnknownWorker?: boolean;
  outsideUrls: Set<string>;
  /** The path under which the pages expect the app, if they name its files by absolute paths. */
  siteRoot?: string;
  /** The pages whose new tag works only if the app is at the root of its origin. */
  assumingRoot: string[];
}

const namesOf = (files: AppFile[]) => new Set(files.map(({ name }) => name));

/** Reads one page at a time, since a site may have many thousands. */
export function surveyPages(files: AppFile[]): Survey {
  const [names, registrations] = [namesOf(files), new Registrations(files)];
  const outsideUrls = new Set(outsideUrlsOfStyles(files));
  const survey: Survey = {
    documents: [],
    withPolicy: [],
    assumingRoot: [],
    unregistered: [],
    isSwoffRegistered: false,
    otherWorkers: new Set(),
    outsideUrls,
  };
  for (const file of files.filter(({ name }) => isPage(name))) {
    const page = new BuiltPage(file, names);
    for (const url of outsideUrlsOfPage(page.elements)) outsideUrls.add(url);
    for (const { root } of page.ownCode) {
      // A longer root may be chance, as when a host's /_insights/script.js has the name of the app's own script.
      if (root && root.length < (survey.siteRoot?.length ?? Infinity)) survey.siteRoot = root;
    }
    if (page.isDocument) survey.documents.push(file);
    if (page.isDocument && page.elements.some(isPolicyElement)) survey.withPolicy.push(file);
    const { isSwoff, rival, isUnknown } = registrations.of(page);
    survey.hasUnknownWorker ||= isUnknown;
    if (isSwoff) survey.isSwoffRegistered = true;
    else if (rival) survey.otherWorkers.add(rival);
    else if (page.isDocument) survey.unregistered.push(file);
  }
  return survey;
}

/** The files that `--register` has to write, each with a function that gives its content. */
export function registrationWrites(
  folder: string,
  files: AppFile[],
  survey: Survey,
  policies: SitePolicies,
  appShell?: string,
) {
  const { unregistered, otherWorkers, siteRoot } = survey;
  // A scope has one worker. Two registrations would replace each other at every visit.
  if (otherWorkers.size > 0 && !survey.isSwoffRegistered) {
    throw new Error(
      `The app registers another service worker: ${[...otherWorkers].join(', ')}.\n\n` +
        `Remove that registration, or change its URL to that of ${WORKER_FILE}. To keep that worker, leave out "swoff build".`,
    );
  }
  const names = namesOf(files);
  const writes = new Map<string, () => Buffer>();
  const script = path.join(folder, REGISTER_FILE);
  if (
    (unregistered.length > 0 || !survey.isSwoffRegistered || names.has(REGISTER_FILE)) &&
    !holds(script, packagedRegisterScript())
  ) {
    writes.set(script, packagedRegisterScript);
  }
  for (const file of unregistered) {
    writes.set(file.path, () => {
      const page = new BuiltPage(file, names);
      const isAtAnyPath = [appShell, '404.html'].includes(file.name);
      const { html, assumesRoot } = registrationTag(page, isAtAnyPath, policies.ofPage(page), siteRoot);
      if (assumesRoot) survey.assumingRoot.push(file.name);
      return page.withTag(html);
    });
  }
  return writes;
}

const TAG_FOR_SERVER = [
  '',
  "Each page that your server renders needs this tag, with the user's id or an empty value for nobody:",
  '',
  `  <script defer src="/${REGISTER_FILE}" data-user="…"></script>`,
];

/** With `hasPagesEntry`, a server renders pages that the survey has not seen. */
export function registrationNotes(survey: Survey, isAdded?: boolean, hasPagesEntry?: boolean): string[] {
  const { unregistered, isSwoffRegistered, otherWorkers, hasUnknownWorker } = survey;
  if (isAdded) {
    const warning = `The app may register another service worker. If that has the scope of ${WORKER_FILE}, remove it: the two would replace each other at every visit.`;
    if (unregistered.length === 0) return isSwoffRegistered && !hasPagesEntry ? [] : TAG_FOR_SERVER;
    return [
      `Added the registration to ${counted(unregistered.length, 'page')}.`,
      ...survey.assumingRoot.map(
        (name) =>
          `${name} allows no inline script, so its tag names /${REGISTER_FILE}. Under a sub-path, give the page a <base href>.`,
      ),
      ...(hasPagesEntry ? TAG_FOR_SERVER : []),
      ...(hasUnknownWorker ? ['', warning] : []),
    ];
  }
  if (isSwoffRegistered) return [];
  if (hasPagesEntry) {
    return [
      '',
      `Each page that your server renders must call registerSwoff, or load the script that --register writes.`,
    ];
  }
  if (otherWorkers.size > 0) {
    return ['', `Nothing registers ${WORKER_FILE}. The app registers ${[...otherWorkers].join(', ')} in its place.`];
  }
  return [
    '',
    `Nothing registers ${WORKER_FILE}, so the app will not work offline. Add --register, or register it in your code.`,
  ];
}

export function outsideNotes(urls: string[]): string[] {
  if (urls.length === 0) return [];
  return [
    '',
    'The pages load these from other origins. They are not listed, so they will be missing offline.',
    listed(urls, 20),
    `Serve them with the app, or list them in your own ${WORKER_FILE}: { url: '${urls[0]}', cacheAsap: true }.`,
  ];
}
