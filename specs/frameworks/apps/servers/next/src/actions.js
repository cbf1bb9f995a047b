'use server';
import { revalidatePath } from 'next/cache';
import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { requireUser } from './session.js';
import { addNote, signIn, signOut } from './store.js';

export async function logIn(form) {
  (await cookies()).set('session', signIn(form.get('name')), { httpOnly: true, sameSite: 'lax' });
  redirect('/');
}

export async function logOut() {
  const jar = await cookies();
  signOut(jar.get('session')?.value);
  jar.delete('session');
  redirect('/login');
}

export async function add(form) {
  addNote(await requireUser(), form.get('title'));
  revalidatePath('/notes');
}
