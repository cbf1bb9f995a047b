import { element, showList } from './page.js';

showList(document.querySelector('#tides'), '/data/tides.json', ({ day, time, metres }) => [
  element('div', {}, element('strong', {}, day), element('small', {}, time)),
  element('meter', { min: 2, max: 6, value: metres, ariaLabel: 'Height' }),
  element('span', { className: 'figure' }, `${metres.toFixed(1)} m`),
]);
