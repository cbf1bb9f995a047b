import { useState } from 'react';
import { Link, useLoaderData } from 'react-router';
import { fetchTrails } from '../fetch-trails.js';

export const loader = fetchTrails;

export function Component() {
  const trails = useLoaderData();
  const [advice, setAdvice] = useState('');
  const showAdvice = async () => setAdvice((await import('../packing-list.js')).packingList);
  return (
    <>
      <h1>Trails</h1>
      <ul>
        {trails.map(({ slug, name }) => (
          <li key={slug}>
            <Link to={`/trails/${slug}`}>{name}</Link>
          </li>
        ))}
      </ul>
      <button onClick={showAdvice}>What to pack</button>
      <p>{advice}</p>
    </>
  );
}
