import { Counter } from '../counter.jsx';

export default function Home() {
  return (
    <>
      <h1>Hill walks</h1>
      <p>Walks for a day without a signal.</p>
      <Counter />
    </>
  );
}
