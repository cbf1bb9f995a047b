import trails from '../../../../static/trails.json';

export function load({ params }) {
  return { trail: trails.find(({ slug }) => slug === params.slug) };
}
