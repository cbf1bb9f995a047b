/**
 * How often `npm run soak` repeats each kind. A run is one test, and a journey has one for each condition. That makes
 * 1,000 runs, and the slow kinds get fewer. `npm run soak -- -g 'round 1\b'` tries each kind once.
 */
export const ROUNDS = {
  /** Four stories. */
  stories: 224,
  /** Two checks, each on a broken app and its twin. */
  clickChecks: 8,
  /** Nine conditions. */
  outboxJourneys: 4,
  /** Two queues, each under three conditions. */
  carelessJourneys: 5,
  wholeGate: 6,
};

export const roundsOf = (kind: keyof typeof ROUNDS) =>
  Array.from({ length: ROUNDS[kind] }, (_, index) => `round ${index + 1}`);
