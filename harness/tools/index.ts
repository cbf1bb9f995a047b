import { angular } from './angular';
import { astro } from './astro';
import { handWritten } from './hand-written';
import { next } from './next';
import { nuxt } from './nuxt';
import { reactRouter } from './react-router';
import type { Need, Subject } from './remedies';
import { serwist } from './serwist';
import { svelteKit } from './sveltekit';
import { swoff } from './swoff';
import type { Tool } from './tool';
import { workbox } from './workbox';

/** The first whose sign a worker has is its tool. Serwist has Workbox's sign too, and either may list SvelteKit's files. */
export const TOOLS: Tool[] = [swoff, angular, serwist, workbox, svelteKit, next, nuxt, reactRouter, astro, handWritten];

/** The tool that made a worker. `sources` are those of the worker's script and its imports. */
export function toolOf(sources: string[]): Tool {
  return TOOLS.find(({ sign }) => sources.some((source) => sign?.test(source))) ?? handWritten;
}

/** One fact, of each tool that has it. */
export function ofAllTools<Fact extends keyof Tool>(fact: Fact): NonNullable<Tool[Fact]>[] {
  // A fork repeats the facts of its original.
  const values = new Set(TOOLS.map((tool) => tool[fact]));
  return [...values].filter((value): value is NonNullable<Tool[Fact]> => value !== undefined);
}

export function remedyFor({ remedies = handWritten.remedies }: Tool, need: Need, subject: Subject): string {
  return (remedies[need] ?? remedies.file)(subject);
}

const REVISION = new RegExp(`[?&](?:${ofAllTools('revisionParams').flat().join('|')})=[^&]*`);

export const revisionIn = (url: string) => new URLSearchParams(REVISION.exec(url)?.[0]).values().next().value;

/** The key of a precached file as the app requests it. */
export const withoutRevision = (url: string) => url.replace(REVISION, '');

export const isPrecacheName = (cache: string) => ofAllTools('precacheName').some((name) => name.test(cache));
