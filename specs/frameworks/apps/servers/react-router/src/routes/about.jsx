import { Offline } from '../offline.jsx';

export default function About() {
  return (
    <main>
      <Offline />
      <h1>About</h1>
      <p>The same for everybody.</p>
    </main>
  );
}
