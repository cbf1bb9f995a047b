<script setup>
import { sendNote } from '../../send-note.js';

const { data: notes } = await usePageData('/api/notes');
const status = ref('');
const send = async ({ currentTarget }) => (status.value = await sendNote(currentTarget));
</script>

<template>
  <h1>Notes</h1>
  <ul>
    <li v-for="{ id, title } in notes" :key="id">
      <NuxtLink :to="`/notes/${id}`">{{ title }}</NuxtLink>
    </li>
  </ul>
  <form @submit.prevent="send">
    <label>Quick entry <input name="title" required /></label>
    <button>Send</button> <output>{{ status }}</output>
  </form>
</template>
