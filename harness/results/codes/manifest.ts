import type { About, Rows, Words } from './row';

/** `manifest` follows the words "The manifest": its URL, or "of" and its page for one that is written inline. */
export interface Manifest extends About {
  manifest: string;
}

type Unreadable = { is: 'utf-16' | 'commented' | 'no-object' } | { is: 'no-json'; error: string };

const said = ({ manifest }: Manifest, text: string, fix: string): Words => ({
  message: `The manifest ${manifest} ${text}.`,
  fix,
});

/** For a flaw with which a browser still installs the app. */
const advised = (words: Words): Words => ({ ...words, severity: 'warn' });

/** `isNeeded` is for the one icon that Chromium downloads before it offers to install the app. */
type Icon = Manifest & { isNeeded: boolean };

function ofIcon(icon: Icon, flaw: string, fix: string): Words {
  const text = `names the icon ${icon.url}, which ${flaw}`;
  return icon.isNeeded
    ? said(icon, `${text}. Chromium needs that icon to install the app`, fix)
    : advised(said(icon, text, fix));
}

function unreadable(evidence: Manifest & Unreadable): Words {
  switch (evidence.is) {
    case 'utf-16':
      return advised(
        said(evidence, 'is saved as UTF-16, and the standard has browsers read it as UTF-8', 'Save it as UTF-8.'),
      );
    case 'commented':
      return advised(said(evidence, 'has comments, which Chromium accepts and JSON does not', 'Remove them.'));
    case 'no-object':
      return said(evidence, 'is not a JSON object', 'Write it as { "name": … }.');
    case 'no-json': {
      const fix = 'JSON allows no trailing commas or single quotes.';
      return said(evidence, `is not valid JSON: ${evidence.error}`, fix);
    }
  }
}

/** `icon` is one that Chromium accepts. A number stands for an icon of that size, which is only advised. */
function missingField(evidence: Manifest & { field: 'name' | 'display' | 'icon' | number }): Words {
  const { field } = evidence;
  if (field === 'name') return { ...said(evidence, 'has no name', 'Add "name".'), subject: field };
  if (field === 'display') {
    const fix =
      'Set "display" to "standalone", "minimal-ui" or "fullscreen". Begin any "display_override" with such a mode.';
    return { ...said(evidence, 'has no display that opens it as an app', fix), subject: field };
  }
  if (field === 'icon') {
    const fix =
      'Add a square PNG, SVG or WebP of 144 to 1024 pixels to icons, such as one with "sizes": "192x192". If it has a "purpose", that must include "any".';
    // An icon of 192 pixels mends it, and saved baselines know it by that.
    return { ...said(evidence, 'has no icon with which Chromium installs the app', fix), subject: 'icon 192' };
  }
  const fix = `Add one to icons, with "sizes": "${field}x${field}".`;
  return { ...advised(said(evidence, `has no icon of ${field}x${field}`, fix)), subject: `icon ${field}` };
}

export const MANIFEST = {
  'manifest-missing': {
    means: 'The manifest does not load.',
    words: (one: Manifest & { trouble: string }) => said(one, one.trouble, 'Add the file, or correct the link to it.'),
  },
  'manifest-unreadable': { means: 'The manifest is not JSON.', words: unreadable },
  'manifest-field-missing': { means: 'The manifest lacks a name, an icon or a `display`.', words: missingField },
  'icon-missing': {
    means: 'An icon does not load, or is no image.',
    words: (one: Icon & { trouble: string }) => ofIcon(one, one.trouble, 'Add the file, or correct its src.'),
  },
  'icon-too-small': {
    means: 'An icon is smaller than the 144, 192 or 512 pixels that it stands for.',
    words: (one: Icon & { size: number; sidePx: number }) =>
      ofIcon(
        one,
        `has a side of ${one.sidePx} pixels and needs ${one.size}`,
        'Export it at the size that the manifest gives.',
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
      advised(
        said(
          one,
          `has the start_url ${one.startUrl}, outside its scope ${one.scope}. A browser then ignores that scope`,
          'Correct start_url or scope.',
        ),
      ),
  },
} satisfies Rows;
