import { Link, Links, Outlet, Scripts } from 'react-router';
import './styles.css';
import { Tip } from './widgets.jsx';

export default function Root() {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <title>Notes</title>
        <link rel="icon" href="/icon-192.png" />
        <link rel="manifest" href="/manifest.webmanifest" />
        <Links />
      </head>
      <body>
        <nav>
          <Link to="/">Home</Link> <Link to="/notes">Notes</Link> <Link to="/about">About</Link>
        </nav>
        <Outlet />
        <Tip />
        <footer>Notebook, first edition</footer>
        <Scripts />
      </body>
    </html>
  );
}
