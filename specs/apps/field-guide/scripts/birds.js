import { setUpForm } from './log-sighting.js';
import { element, showList } from './page.js';

const refresh = showList(document.querySelector('#sightings'), '/api/sightings.json', ({ bird, place, count }) => [
  element('div', {}, element('strong', {}, bird), element('small', {}, place)),
  element('span', { className: 'figure' }, count),
]);
setUpForm(refresh);
