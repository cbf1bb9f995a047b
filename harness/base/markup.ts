/** HTML or XML that is safe to put in a document as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | undefined | false | readonly Part[];

function escaped(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(escaped).join('');
  if (part === undefined || part === false) return '';
  // XML has no way to write most control characters.
  return String(part)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it is `Markup` itself. Nothing from an app can become a tag. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((string, index) => string + escaped(parts[index])).join(''));
}

const STYLE = `
:root { color-scheme: light dark; --ink: light-dark(#1c2330, #e4e8ef); --soft: light-dark(#5d6879, #9aa5b5);
  --paper: light-dark(#fff, #14181f); --line: light-dark(#e3e7ee, #2a313d); --tint: light-dark(#f4f6fa, #1c222c);
  --red: light-dark(#c22d3a, #ff8089); --green: light-dark(#14794a, #5fd39a); --blue: light-dark(#2560c9, #7fb0ff);
  --amber: light-dark(#96600a, #f0bd5e); --violet: light-dark(#7645c2, #c0a0ff); }
* { box-sizing: border-box }
body { margin: 0 auto; padding: 24px; max-width: 1400px; font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper) }
h1 { font-size: 20px; margin: 0 0 4px } h2 { font-size: 16px; margin: 28px 0 8px }
code, pre { font: 12.5px/1.5 ui-monospace, monospace; overflow-wrap: anywhere; white-space: pre-wrap }
.soft { color: var(--soft) } summary { cursor: pointer }`;

/** A page that needs nothing beside it, and may run no script. */
export function reportPage(title: string, style: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${new Markup(STYLE + style)}</style>
${body}
</html>
`.source;
}
