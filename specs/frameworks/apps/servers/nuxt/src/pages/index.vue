<script setup>
const { data } = await usePageData('/api/session');
</script>

<template>
  <h1>Home</h1>
  <p>Hello, {{ data?.user }}.</p>
</template>
