import { requireUser } from '../../session.js';

export default async function Home() {
  return (
    <>
      <h1>Home</h1>
      <p>Hello, {await requireUser()}.</p>
    </>
  );
}
