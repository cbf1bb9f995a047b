import { defineNuxtPlugin, useCookie, useState } from '#imports';
import { userOf } from '../store.js';

export default defineNuxtPlugin(() => {
  if (!import.meta.prerender) useState('user').value = userOf(useCookie('session').value);
});
