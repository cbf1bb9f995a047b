'use client';
import { useEffect } from 'react';
import { registerSwoff } from 'swoff/register';

let swoff;

export function Offline({ user }) {
  useEffect(() => {
    if (!swoff) swoff = registerSwoff('/swoff.js', { user });
    else if (user !== undefined) swoff.setUser(user);
  }, [user]);
  return null;
}
