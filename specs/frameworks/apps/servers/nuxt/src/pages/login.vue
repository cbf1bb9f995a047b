<script setup>
const name = ref('');
const user = useState('user');

async function signIn() {
  await $fetch('/api/session', { method: 'POST', body: { name: name.value } });
  user.value = name.value;
  await navigateTo('/');
}
</script>

<template>
  <form @submit.prevent="signIn">
    <h1>Sign in</h1>
    <label>Name <input v-model="name" required /></label>
    <label>Password <input type="password" /></label>
    <button>Sign in</button>
  </form>
</template>
