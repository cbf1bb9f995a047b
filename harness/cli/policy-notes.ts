import { namesOf } from '../base/wording';
import { BuiltPage } from '../worker-script/built-page';
import {
  blocksInWorker,
  blocksOnPage,
  isDynamic,
  TRUSTED_TYPES_POLICY,
  type Block,
} from '../worker-script/content-policy';
import { WORKER_FILE } from '../worker-script/list-files';
import { REGISTER_FILE, registerScriptHash, tagIn } from '../worker-script/registration';
import type { SitePolicies } from '../worker-script/site-policies';
import type { Survey } from './survey-pages';

const OWN_CODE = "or call registerSwoff in the app's own code";

const WORDS: Record<Block['stops'], (block: Block) => [cause: string, remedy: string]> = {
  tag: ({ directive, sources }) => [
    `${directive} forbids the script that loads ${REGISTER_FILE}`,
    isDynamic(sources) || !sources.some((source) => /^'self'$/i.test(source))
      ? `Add ${isDynamic(sources) ? `'${registerScriptHash()}'` : "'self'"} to it and build the app again, ${OWN_CODE}.`
      : `Build the app again to get a tag that fits, ${OWN_CODE}.`,
  ],
  worker: ({ directive }) => [
    `${directive} forbids the worker ${WORKER_FILE}`,
    directive === 'worker-src' ? "Add 'self' to it." : "Add worker-src 'self' to the policy.",
  ],
  'trusted-url': () => [
    "trusted-types forbids the policy that vouches for the worker's URL",
    `Add ${TRUSTED_TYPES_POLICY} to it.`,
  ],
  sandbox: () => ['sandbox forbids service workers', 'Give it allow-scripts and allow-same-origin, or remove it.'],
  downloads: ({ directive }) => [
    `${directive} forbids the worker to download the app's files`,
    `In _headers, give ${WORKER_FILE} connect-src 'self'.`,
  ],
};

const isHost = (source: string) => /^[^']*[^':]$/.test(source);

function wordsFor(block: Block): string {
  const [cause, remedy] = WORDS[block.stops](block);
  const mayNameOwnHost =
    !['sandbox', 'trusted-url'].includes(block.stops) && !isDynamic(block.sources) && block.sources.some(isHost);
  return `Its ${cause}${mayNameOwnHost ? ", unless it names the app's own host" : ''}. ${remedy}`;
}

/** Says which policies keep the worker from working. It reads the pages as they are once they have their tags. */
export function policyNotes({ documents, withPolicy }: Survey, policies: SitePolicies): string[] {
  const stopped = new Map<string, string[]>();
  const note = (name: string, blocks: Block[]) => {
    const words = [...new Set(blocks.map(wordsFor))].join('\n  ');
    if (words) stopped.set(words, [...(stopped.get(words) ?? []), name]);
  };
  for (const file of policies.hasHeader ? documents : withPolicy) {
    const page = new BuiltPage(file, new Set());
    note(file.name, blocksOnPage(policies.ofPage(page), tagIn(page)));
  }
  note(WORKER_FILE, blocksInWorker(policies.ofFile(WORKER_FILE)));
  return [...stopped].flatMap(([words, names]) => [
    '',
    `The Content-Security-Policy of ${namesOf(names, 5)} stops the service worker.`,
    `  ${words}`,
  ]);
}
