import { parse, type Program } from 'acorn';
import { ExplainedError } from '../base/wording';

const MOST_SCRIPT_MB = 64;

export function checkScriptSize(name: string, bytes: number): void {
  if (bytes <= MOST_SCRIPT_MB * 1e6) return;
  throw new ExplainedError({
    headline: `${name} has ${Math.ceil(bytes / 1e6)} MB, and the largest worker script that Swoff reads has ${MOST_SCRIPT_MB} MB.`,
    remedy: 'Move its data to files that it fetches.',
  });
}

/** Every check reads the same few scripts, of the live release and of the next. */
const parsed = new Map<string, Program>();
const MOST_KEPT = 8;
const LONGEST_KEPT = 1e6;

/** Parses a worker's script, classic or module. The result may be shared, so it must not be changed. */
export function parseScript(source: string): Program {
  const program = parsed.get(source) ?? parseAnew(source);
  parsed.delete(source);
  if (source.length <= LONGEST_KEPT) parsed.set(source, program);
  for (const oldest of [...parsed.keys()].slice(0, -MOST_KEPT)) parsed.delete(oldest);
  return program;
}

function parseAnew(source: string): Program {
  try {
    return parse(source, { ecmaVersion: 'latest', sourceType: 'script' });
  } catch (asScript) {
    try {
      return parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
    } catch (asModule) {
      // The reading that got further is the one that the author meant.
      const reach = (error: unknown) => (error as { pos: number }).pos;
      throw reach(asModule) > reach(asScript) ? asModule : asScript;
    }
  }
}
