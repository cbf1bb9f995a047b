import fs from 'node:fs';
import { markup, type Markup } from '../../../base/markup';

export const STYLE = `
body { max-width: 1100px } h1 { overflow-wrap: anywhere } h1 + p { margin: 0 } h2 { margin-top: 32px } a { color: var(--blue) }
nav { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-top: 10px }
.pass { color: var(--green) } .fail { color: var(--red) } .warn, .skip, .known { color: var(--amber) } .none { color: var(--soft) }
table { border-collapse: collapse; width: 100% } .scroll { overflow-x: auto }
th, td { text-align: left; vertical-align: top; padding: 5px 16px 5px 0; border-bottom: 1px solid var(--line); font-weight: 600 }
tbody th { white-space: nowrap } thead th { min-width: 4em; max-width: 12em; overflow-wrap: anywhere } td.soft { font-weight: 400; min-width: 20em }
article, section { border: 1px solid var(--line); border-radius: 6px; padding: 12px 16px; margin: 12px 0 }
article { border-left: 4px solid currentColor }
article > *, section > * { color: var(--ink); margin: 0 0 4px; overflow-wrap: anywhere } h3, section > header { font-size: 15px }
.command { background: var(--tint); border-radius: 4px; padding: 6px 10px; margin: 8px 0 4px; user-select: all }
article .command::before { content: 'Repeat: '; font-family: system-ui, sans-serif; color: var(--soft) }
.alike { margin: -4px 0 16px 20px } .alike details { padding: 4px 0; border-bottom: 1px solid var(--line); overflow-wrap: anywhere }
.pair, .shown { display: grid; grid-template-columns: 1fr 1fr; gap: 16px; margin: 8px 0 } figure { margin: 0; min-width: 0 }
figure > :last-child { width: 100%; aspect-ratio: 1024 / 700; object-fit: contain; border: 1px solid var(--line); border-radius: 4px;
  background: var(--tint); display: grid; place-items: center; text-align: center }
.paths { list-style: none; margin: 4px 0 8px; padding: 0 0 0 14px; columns: 22em } .paths li { break-inside: avoid; padding: 1px 0 1px 1.3em; text-indent: -1.3em }
@media (max-width: 640px) { body { padding: 12px } article, section { padding: 10px } .pair, .shown { grid-template-columns: 1fr; gap: 8px }
  .alike { margin-left: 4px } figure > div:last-child { aspect-ratio: 4 } }`;

export const readPicture = (file?: string) => file && fs.readFileSync(file, 'base64');

/** `picture` is a JPEG in base64. */
export function figureOf(caption: string, picture?: string, absence = 'The browser had no page to show.'): Markup {
  const content = picture
    ? markup`<img alt="The page ${caption}" src="data:image/jpeg;base64,${picture}">`
    : markup`<div class="soft">${absence}</div>`;
  return markup`<figure><figcaption class="soft">${caption}</figcaption>${content}</figure>`;
}

/** One click selects it whole. */
export const commandOf = (line: string) => markup`<pre class="command">${line}</pre>`;
