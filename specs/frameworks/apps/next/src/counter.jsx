'use client';

import { useEffect, useState } from 'react';

export function Counter() {
  const [likes, setLikes] = useState(0);
  // The button is in the HTML, and does nothing until the page has hydrated.
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return (
    <button disabled={!isHydrated} onClick={() => setLikes(likes + 1)}>
      {likes ? `${likes} for the first edition` : 'Like'}
    </button>
  );
}
