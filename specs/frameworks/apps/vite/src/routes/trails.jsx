import { Link, useLoaderData } from 'react-router';
import { Counter } from '../counter.jsx';
import { fetchTrails } from '../fetch-trails.js';

export const loader = fetchTrails;

export function Component() {
  const trails = useLoaderData();
  return (
    <>
      <h1>Trails</h1>
      <p>Choose a walk.</p>
      <ul>
        {trails.map(({ slug, name }) => (
          <li key={slug}>
            <Link to={`/trails/${slug}`}>{name}</Link>
          </li>
        ))}
      </ul>
      <Counter />
    </>
  );
}
