import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { userOf } from './store.js';

export const currentUser = async () => userOf((await cookies()).get('session')?.value);

export const requireUser = async () => (await currentUser()) ?? redirect('/login');
