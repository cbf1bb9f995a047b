import { index, layout, route } from '@react-router/dev/routes';

export default [
  layout('routes/session.jsx', [
    index('routes/home.jsx'),
    route('login', 'routes/login.jsx'),
    route('notes', 'routes/notes.jsx'),
    route('notes/:id', 'routes/note.jsx'),
  ]),
  route('about', 'routes/about.jsx'),
  route('api/notes', 'routes/api-notes.js'),
];
