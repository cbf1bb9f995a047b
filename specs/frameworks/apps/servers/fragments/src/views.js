import fs from 'node:fs';
import process from 'node:process';

const assets = JSON.parse(fs.readFileSync('assets.json', 'utf8'));

/** How each library is asked to replace only the main part of a page, and the request by which it does so. */
const LIBRARIES = {
  htmx: {
    wantsFragment: (headers) => headers['hx-request'] && !headers['hx-history-restore-request'],
    fragment: (content) => content,
    navLink: (url) => `hx-get="${url}" hx-target="main" hx-push-url="true"`,
    noteLink: (url) => `hx-get="${url}" hx-target="main" hx-push-url="true"`,
    form: 'hx-post="/notes" hx-target="main"',
  },
  // The links of the navigation and the form use Turbo Drive. A link to a note replaces only the frame.
  turbo: {
    wantsFragment: (headers) => headers['turbo-frame'],
    fragment: (content) => `<turbo-frame id="main" target="_top">${content}</turbo-frame>`,
    navLink: () => '',
    noteLink: (url, index) =>
      `data-turbo-frame="main" data-turbo-action="advance" data-turbo-prefetch="${index === 0}"`,
    form: '',
  },
};
export const library = LIBRARIES[process.env.LIBRARY];

const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const navLink = (url, text) => `<a href="${url}" ${library.navLink(url)}>${text}</a>`;

export const page = (content, user) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Notes</title>
<link rel="icon" href="/icon-192.png">
<link rel="manifest" href="/manifest.webmanifest">
<link rel="stylesheet" href="${assets['styles.css']}">
<script type="importmap" data-turbo-track="reload">${JSON.stringify({ imports: assets })}</script>
<script defer src="${assets[`${process.env.LIBRARY}.js`]}"></script>
<script type="module" src="${assets['app.js']}"></script>
<script defer src="/swoff-register.js" data-user="${escape(user ?? '')}" data-turbo-track="reload"></script>
</head>
<body>
<nav>${navLink('/', 'Home')} ${navLink('/notes', 'Notes')} ${navLink('/about', 'About')}</nav>
${user ? '<form method="post" action="/logout"><button>Sign out</button></form>' : ''}
<main>${library.fragment(content)}</main>
<aside><button id="show-tip">Show tip</button> <span></span></aside>
<footer>Notebook, first edition</footer>
</body>
</html>`;

export const article = ({ title, text }) => `<h1>${escape(title)}</h1><p>${escape(text)}</p>`;

export const login = `<form method="post" action="/login">
<h1>Sign in</h1>
<label>Name <input name="name" required></label>
<label>Password <input name="password" type="password"></label>
<button>Sign in</button>
</form>`;

const item = ({ id, title }, index) =>
  `<li><a href="/notes/${id}" ${library.noteLink(`/notes/${id}`, index)}>${escape(title)}</a></li>`;

export const list = (notes) => `<h1>Notes</h1>
<ul>${notes.map(item).join('')}</ul>
<form method="post" action="/notes" ${library.form}>
<label>New note <input name="title" required></label> <button>Add</button>
</form>
<form id="quick-entry">
<label>Quick entry <input name="title" required></label> <button>Send</button> <output></output>
</form>`;
