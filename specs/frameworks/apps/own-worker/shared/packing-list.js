// Each app loads this on a click.
export const packingList = 'Boots, a map, water and a whistle, as the first edition advises.';
