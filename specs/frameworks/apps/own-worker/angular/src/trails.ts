import { Component, resource, signal } from '@angular/core';

type Trail = { name: string; summary: string };

@Component({
  selector: 'app-trails',
  template: `
    <h1>Trails</h1>
    @for (trail of trails.value(); track trail.name) {
      <p>{{ trail.name }}: {{ trail.summary }}</p>
    }
    <button (click)="showAdvice()">What to pack</button>
    <p>{{ advice() }}</p>
  `,
})
export default class Trails {
  trails = resource({ loader: async (): Promise<Trail[]> => (await fetch('trails.json')).json() });
  advice = signal('');

  async showAdvice() {
    this.advice.set((await import('./packing-list.js')).packingList);
  }
}
