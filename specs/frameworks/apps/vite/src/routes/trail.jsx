import { useLoaderData } from 'react-router';
import { Counter } from '../counter.jsx';
import { fetchTrails } from '../fetch-trails.js';
import hills from '../hills.svg?no-inline';

export async function loader({ params }) {
  return (await fetchTrails()).find(({ slug }) => slug === params.slug);
}

export function Component() {
  const trail = useLoaderData();
  return (
    <>
      <h1>{trail.name}</h1>
      <p>{trail.summary}</p>
      <img src={hills} alt="Hills" />
      <Counter />
    </>
  );
}
