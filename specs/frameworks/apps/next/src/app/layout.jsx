import Link from 'next/link';
import '../styles.css';

export const metadata = { title: 'Hill walks', icons: '/icon-192.png', manifest: '/manifest.webmanifest' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link href="/">Home</Link> <Link href="/trails">Trails</Link>
        </nav>
        <main>{children}</main>
        <footer>Guide, first edition</footer>
      </body>
    </html>
  );
}
