import { parse, type Program } from 'acorn';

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
