import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link, Outlet } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import './styles.css';

function Layout() {
  return (
    <>
      <nav>
        <Link to="/">Home</Link> <Link to="/trails">Trails</Link>
      </nav>
      <main>
        <Outlet />
      </main>
    </>
  );
}

const router = createBrowserRouter([
  {
    Component: Layout,
    HydrateFallback: () => null,
    children: [
      { path: '/', lazy: () => import('./routes/home.jsx') },
      { path: '/trails', lazy: () => import('./routes/trails.jsx') },
      { path: '/trails/:slug', lazy: () => import('./routes/trail.jsx') },
      { path: '/logbook', lazy: () => import('./routes/logbook.jsx') },
    ],
  },
]);

createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);
