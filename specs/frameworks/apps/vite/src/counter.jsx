import { useState } from 'react';

export function Counter() {
  const [likes, setLikes] = useState(0);
  return <button onClick={() => setLikes(likes + 1)}>{likes ? `${likes} for the first edition` : 'Like'}</button>;
}
