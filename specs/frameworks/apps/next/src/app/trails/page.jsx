import Link from 'next/link';
import trails from '../../../public/trails.json';
import { Counter } from '../../counter.jsx';

export default function Trails() {
  return (
    <>
      <h1>Trails</h1>
      <p>Choose a walk.</p>
      <ul>
        {trails.map(({ slug, name }) => (
          <li key={slug}>
            <Link href={`/trails/${slug}`}>{name}</Link>
          </li>
        ))}
      </ul>
      <Counter />
    </>
  );
}
