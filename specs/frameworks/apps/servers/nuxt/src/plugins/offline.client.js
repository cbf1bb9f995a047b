import { defineNuxtPlugin, useState, watch } from '#imports';
import { registerSwoff } from 'swoff/register';

export default defineNuxtPlugin(() => {
  const user = useState('user');
  watch(user, registerSwoff('/swoff.js', { user: user.value }).setUser);
});
