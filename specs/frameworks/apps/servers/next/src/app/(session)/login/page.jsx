import { logIn } from '../../../actions.js';

export default function Login() {
  return (
    <form action={logIn}>
      <h1>Sign in</h1>
      <label>
        Name <input name="name" required />
      </label>
      <label>
        Password <input name="password" type="password" />
      </label>
      <button>Sign in</button>
    </form>
  );
}
