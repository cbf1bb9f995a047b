import { Form, Outlet } from 'react-router';
import { Offline } from '../offline.jsx';
import { currentUser } from '../session.server.js';

export const loader = ({ request }) => ({ user: currentUser(request) });

export default function Session({ loaderData: { user } }) {
  return (
    <>
      <Offline user={user} />
      {user && (
        <Form method="post" action="/login">
          <button>Sign out</button>
        </Form>
      )}
      <main>
        <Outlet />
      </main>
    </>
  );
}
