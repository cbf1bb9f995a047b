import Link from 'next/link';
import '../styles.css';
import { Tip } from '../widgets.jsx';

export const metadata = { title: 'Notes', icons: '/icon-192.png', manifest: '/manifest.webmanifest' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link href="/">Home</Link> <Link href="/notes">Notes</Link> <Link href="/about">About</Link>
        </nav>
        {children}
        <Tip />
        <footer>Notebook, first edition</footer>
      </body>
    </html>
  );
}
