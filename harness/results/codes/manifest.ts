import type { About, Rows, Words } from './row';

/** `manifest` follows the words "The manifest": its URL, or "of" and its page for one that is written inline. */
export interface Manifest extends About {
  manifest: string;
}

type Unreadable = { is: 'utf-16' | 'no-object' } | { is: 'no-json'; error: string };

const said = ({ manifest }: Manifest, text: string, fix: string): Words => ({
  message: `The manifest ${manifest} ${text}.`,
  fix,
});

function unreadable(evidence: Manifest & Unreadable): Words {
  switch (evidence.is) {
    case 'utf-16':
      return said(evidence, 'is saved as UTF-16, and the standard has browsers read it as UTF-8', 'Save it as UTF-8.');
    case 'no-object':
      return said(evidence, 'is not a JSON object', 'Write it as { "name": … }.');
    case 'no-json': {
      const fix = 'JSON allows no comments, trailing commas or single quotes.';
      return said(evidence, `is not valid JSON: ${evidence.error}`, fix);
    }
  }
}

/** A number stands for an icon of that size. */
function missingField(evidence: Manifest & { field: 'name' | 'display' | number }): Words {
  const { field } = evidence;
  if (field === 'name') return { ...said(evidence, 'has no name', 'Add "name".'), subject: field };
  if (field === 'display') {
    const fix = 'Set "display" to "standalone", "minimal-ui" or "fullscreen".';
    return { ...said(evidence, 'has no display that opens it as an app', fix), subject: field };
  }
  const fix = `Add one to icons, with "sizes": "${field}x${field}".`;
  return { ...said(evidence, `has no icon of ${field}x${field}`, fix), subject: `icon ${field}` };
}

export const MANIFEST = {
  'manifest-missing': {
    means: 'The manifest does not load.',
    words: (one: Manifest & { trouble: string }) => said(one, one.trouble, 'Add the file, or correct the link to it.'),
  },
  'manifest-unreadable': { means: 'The manifest is not JSON.', words: unreadable },
  'manifest-field-missing': { means: 'The manifest lacks a name, an icon or a `display`.', words: missingField },
  'icon-missing': {
    means: 'An icon does not load.',
    words: (one: Manifest & { trouble: string }) =>
      said(one, `names the icon ${one.url}, which ${one.trouble}`, 'Add the file, or correct its src.'),
  },
  'icon-too-small': {
    means: 'An icon is narrower than the 192 or 512 pixels that it stands for.',
    words: (one: Manifest & { size: number; width: number }) =>
      said(
        one,
        `names the icon ${one.url} for ${one.size} pixels, but it is ${one.width} wide`,
        'Export it at that size.',
      ),
  },
  'start-url-missing': {
    means: '`start_url` does not load online.',
    words: ({ url }: About) => ({ message: `start_url ${url} does not load online.`, fix: 'Correct start_url.' }),
  },
  'start-url-outside-worker': {
    means: "`start_url` is outside the worker's scope.",
    words: (one: Manifest & { startUrl: string }) =>
      said(one, `has the start_url ${one.startUrl}, outside the scope of the service worker`, 'Correct start_url.'),
  },
  'start-url-outside-manifest': {
    means: "`start_url` is outside the manifest's scope.",
    words: (one: Manifest & { startUrl: string; scope: string }) =>
      said(one, `has the start_url ${one.startUrl}, outside its scope ${one.scope}`, 'Correct start_url or scope.'),
  },
} satisfies Rows;
