import path from 'node:path';
import type { Rollup } from 'vite';
import { escapeRegExp } from '../base/wording';

const DEFAULT_HASH_LENGTH = 8;

/** Whether the bundler has made `fileName` from this pattern, with a hash. */
function hasHashOf(pattern: string, fileName: string): boolean {
  const parts = path.posix.normalize(pattern).split(/(\[[\w:]+\])/);
  const lengths = parts.map((part) => /^\[hash(?::(\d+))?\]$/.exec(part));
  const sources = parts.map((part, index) => {
    if (lengths[index]) return `[\\w-]{${lengths[index][1] ?? DEFAULT_HASH_LENGTH}}`;
    return index % 2 === 0 ? escapeRegExp(part) : '.*';
  });
  return lengths.some(Boolean) && new RegExp(`^${sources.join('')}$`).test(fileName);
}

function isHashedAsset(asset: Rollup.OutputAsset, { assetFileNames }: Rollup.NormalizedOutputOptions): boolean {
  // Rollup has only `name` before 4.24.
  const names = (asset.names as string[] | undefined) ?? (asset.name ? [asset.name] : []);
  // A plugin that gives a file its whole name passes the pattern by.
  if (names.length === 0 || names.includes(path.posix.basename(asset.fileName))) return false;
  return hasHashOf(
    typeof assetFileNames === 'string' ? assetFileNames : assetFileNames(asset as Rollup.PreRenderedAsset),
    asset.fileName,
  );
}

/** The names in `bundle` that hold a hash of their file's content. */
export function hashedOutput(options: Rollup.NormalizedOutputOptions, bundle: Rollup.OutputBundle): string[] {
  // A chunk's preliminary name has a placeholder where its hash goes.
  const isHashed = (file: Rollup.OutputBundle[string]) =>
    file.type === 'chunk' ? /!~\{[\w$]+\}~/.test(file.preliminaryFileName) : isHashedAsset(file, options);
  return Object.values(bundle)
    .filter(isHashed)
    .map(({ fileName }) => path.posix.normalize(fileName));
}
