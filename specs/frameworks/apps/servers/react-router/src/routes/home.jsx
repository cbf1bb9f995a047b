import { requireUser } from '../session.server.js';

export const loader = ({ request }) => ({ name: requireUser(request) });

export default function Home({ loaderData: { name } }) {
  return (
    <>
      <h1>Home</h1>
      <p>Hello, {name}.</p>
    </>
  );
}
