import { parse, type Program } from 'acorn';
import { ExplainedError } from '../base/cause';

const MOST_SCRIPT_MB = 64;

export function checkScriptSize(name: string, bytes: number): void {
  if (bytes <= MOST_SCRIPT_MB * 1e6) return;
  throw new ExplainedError({
    code: 'script-too-large',
    headline: `${name} has ${Math.ceil(bytes / 1e6)} MB, and the largest worker script that Swoff reads has ${MOST_SCRIPT_MB} MB.`,
    remedy: 'Move its data to files that it fetches.',
  });
}

/** Parses a worker's script, classic or module. */
export function parseScript(source: string): Program {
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
