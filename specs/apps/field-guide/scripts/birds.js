import { element, showList } from './page.js';

await showList(document.querySelector('#sightings'), '/api/sightings.json', ({ bird, place, count }) => [
  element('div', {}, element('strong', {}, bird), element('small', {}, place)),
  element('span', { className: 'figure' }, count),
]);
