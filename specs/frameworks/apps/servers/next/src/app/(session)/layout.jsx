import { logOut } from '../../actions.js';
import { Offline } from '../../offline.jsx';
import { currentUser } from '../../session.js';

export default async function Layout({ children }) {
  const user = await currentUser();
  return (
    <>
      <Offline user={user} />
      {user && (
        <form action={logOut}>
          <button>Sign out</button>
        </form>
      )}
      <main>{children}</main>
    </>
  );
}
