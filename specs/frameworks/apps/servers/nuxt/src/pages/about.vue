<template>
  <h1>About</h1>
  <p>The same for everybody.</p>
</template>
