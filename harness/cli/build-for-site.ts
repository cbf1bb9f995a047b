import fs from 'node:fs';
import path from 'node:path';
import { findConstant, literalField } from '../worker-script/constants';
import { ANY_WORKER_URL, isPage, listFiles, WORKER_FILE } from '../worker-script/list-files';
import { REGISTER_FILE } from '../worker-script/registration';
import { SitePolicies } from '../worker-script/site-policies';
import { findAppShell, withAppShell, type WorkerFile } from '../worker-script/worker-file';
import {
  checkIsBuilt,
  hasHomePage,
  hasPackageJson,
  isProject,
  isProjectFile,
  likelyOutput,
  listSiteInProject,
} from './app-folder';
import { compressedNotes, recompress } from './compressed-copies';
import { policyNotes } from './policy-notes';
import { notesOnServerNearby } from './server-folder';
import { outsideNotes, registrationNotes, registrationWrites, surveyPages } from './survey-pages';
import { corsStep, WorkerBuild, type BuildFlags, type BuildReport } from './worker-build';
import { writeWhole } from './write-file';

/** What a bundler knows of the folder that it has written. */
export interface Bundle {
  /** The names that hold a hash of their file's content. No other name does. */
  hashed: ReadonlySet<string>;
  /** The path or the URL under which the pages ask for the files. It may be relative. */
  base: string;
  /** One page answers all routes. This is the default of `spa`. */
  isSinglePage: boolean;
}

/** `swoff build` on a folder whose files a host sends as they are. */
export async function buildForSite(folder: string, flags: BuildFlags, bundle?: Bundle): Promise<BuildReport> {
  checkIsBuilt(folder);
  const serverNotes = notesOnServerNearby(folder, hasPackageJson(folder) && !hasHomePage(folder));
  const build = new WorkerBuild(path.join(folder, WORKER_FILE), flags);
  // The current folder alone is no sign of a project here, so that a build gives the same list from anywhere.
  const list = () => (hasPackageJson(folder) ? listSiteInProject : listFiles)(folder, build.isExcluded);
  let listing = list();
  if (listing.files.length === 0) throw new Error(`${folder} has no files to list.\n\nBuild the app first.`);
  const output = hasPackageJson(folder) ? likelyOutput(folder) : undefined;
  if (output && !hasHomePage(folder) && !build.existing) {
    throw new Error(
      `${path.resolve(folder)} has no index.html, but ${output} has.\n\nName the folder that your host serves.`,
    );
  }

  const { hasAppShell, hasPagesEntry } = build.worker;
  const eagerNames = listing.files.map(({ name }) => name).filter((name) => !build.isLazy(name));
  const isSpa =
    flags.spa ?? (bundle?.isSinglePage && eagerNames.includes('index.html') && !answersRoutes(build.worker));
  const appShell = isSpa || hasAppShell ? findAppShell(eagerNames) : undefined;
  if (isSpa && !hasAppShell) build.worker = withAppShell(build.worker, appShell ?? refuseSpa(folder));

  const survey = surveyPages(
    isProject(folder) ? listing.files.filter(({ name }) => !isProjectFile(name)) : listing.files,
  );
  const otherHost = bundle && /^(https?:)?\/\//.test(bundle.base) ? bundle.base : undefined;
  if (!otherHost && bundle?.base.startsWith('/')) survey.siteRoot = bundle.base;
  const isOnOtherHost = (url: string) => otherHost && url.startsWith(new URL(otherHost, ANY_WORKER_URL).href);
  const unlisted = build.worker.unlisted(survey.outsideUrls).filter((url) => !isOnOtherHost(url));
  const policies = new SitePolicies(folder, survey.siteRoot);
  const writes = flags.register ? [...registrationWrites(folder, listing.files, survey, policies, appShell)] : [];
  if (writes.length > 0 && !flags.check) {
    for (const [target, content] of writes) writeWhole(target, content());
    listing = list();
  }

  const built = await build.list(
    listing.files.map((file) => ({
      ...file,
      isHashed: bundle?.hashed.has(file.name),
      root: isPage(file.name) || file.name === REGISTER_FILE ? undefined : otherHost,
    })),
    { policies: policies.ofFile(WORKER_FILE) },
  );
  const isCurrent = writes.length === 0 && built.isCurrent;
  if (flags.check) return build.reportCheck(isCurrent);
  const summary = built.write();
  const changed = isCurrent ? [] : [build.file, ...built.alsoChanged, ...writes.map(([target]) => target)];
  // A bundler's other plugins have run by now, so its user cannot compress later.
  const renewed = bundle ? recompress(changed) : [];
  const lines = [
    ...summary,
    ...listing.notes,
    ...(output ? [`${output} has an index.html too. If your host serves that folder, name it instead.`] : []),
    ...serverNotes,
    ...built.globNotes,
    ...registrationNotes(survey, flags.register, hasPagesEntry),
    ...(flags.register ? policyNotes(survey, policies) : []),
    ...compressedNotes(changed, renewed),
    ...outsideNotes(unlisted),
    ...(otherHost ? ['', corsStep(otherHost)] : []),
    ...built.sizeNotes,
  ];
  return { lines };
}

/** Whether the user's own worker says what an unlisted route gets. */
function answersRoutes({ hasPagesEntry, program }: WorkerFile): boolean {
  const options = findConstant(program, 'SWOFF_OPTIONS');
  return hasPagesEntry || literalField(options ?? null, 'navigationFallback') !== undefined;
}

function refuseSpa(folder: string): never {
  const cause = findAppShell(fs.readdirSync(folder))
    ? '--lazy or --exclude keeps it from the install.\n\nNarrow that glob.'
    : `${folder} has none.\n\nName the folder that holds it, or set appShell in your own ${WORKER_FILE}.`;
  throw new Error(`--spa needs index.html as the app shell, and ${cause}`);
}
