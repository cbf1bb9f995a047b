import Image from 'next/image';
import trails from '../../../../public/trails.json';
import { Counter } from '../../../counter.jsx';
import hills from '../../../hills.svg';

export function generateStaticParams() {
  return trails.map(({ slug }) => ({ slug }));
}

export default async function Trail({ params }) {
  const { slug } = await params;
  const trail = trails.find((one) => one.slug === slug);
  return (
    <>
      <h1>{trail.name}</h1>
      <p>{trail.summary}</p>
      <Image src={hills} alt="Hills" />
      <Counter />
    </>
  );
}
