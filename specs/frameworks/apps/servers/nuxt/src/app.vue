<script setup>
const tip = ref('');
const showTip = async () => (tip.value = (await import('./tip.js')).tip);
const user = useState('user');

async function signOut() {
  await $fetch('/api/session', { method: 'DELETE' });
  user.value = null;
  await navigateTo('/login');
}
</script>

<template>
  <nav>
    <NuxtLink to="/">Home</NuxtLink> <NuxtLink to="/notes">Notes</NuxtLink> <NuxtLink to="/about">About</NuxtLink>
  </nav>
  <button v-if="user" @click="signOut">Sign out</button>
  <main><NuxtPage /></main>
  <aside><button @click="showTip">Show tip</button> {{ tip }}</aside>
  <footer>Notebook, first edition</footer>
</template>
