import { Component } from '@angular/core';

@Component({
  selector: 'app-home',
  template: `
    <h1>Hill walks</h1>
    <p>Walks for a day without a signal.</p>
  `,
})
export default class Home {}
