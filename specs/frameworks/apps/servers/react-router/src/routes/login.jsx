import { Form, redirect } from 'react-router';
import { sessionOf } from '../session.server.js';
import { cookieOf, signIn, signOut } from '../store.js';

/** A form with no name signs out. */
export async function action({ request }) {
  const name = (await request.formData()).get('name');
  if (name) return redirect('/', { headers: { 'Set-Cookie': cookieOf(signIn(name)) } });
  signOut(sessionOf(request));
  return redirect('/login', { headers: { 'Set-Cookie': cookieOf(null) } });
}

export default function Login() {
  return (
    <Form method="post">
      <h1>Sign in</h1>
      <label>
        Name <input name="name" required />
      </label>
      <label>
        Password <input name="password" type="password" />
      </label>
      <button>Sign in</button>
    </Form>
  );
}
