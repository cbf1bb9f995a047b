// Each page loads this on a click, so it is a chunk of its own. The second release drops that chunk.
export const tip = 'Pack water, says the first edition.';
