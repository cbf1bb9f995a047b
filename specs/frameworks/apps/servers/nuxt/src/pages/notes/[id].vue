<script setup>
const { data: note } = await usePageData(`/api/notes/${useRoute().params.id}`);
</script>

<template>
  <h1>{{ note?.title ?? 'Not found' }}</h1>
  <p>{{ note?.text }}</p>
</template>
