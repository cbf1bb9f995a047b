import path from 'node:path';
import { readRecipe } from './recipe';

export const APPS = path.join(__dirname, 'apps');

/** All that the suite builds. It lies inside `APPS`, so that each build finds the packages there. */
export const BUILT = path.join(APPS, '.built');

/** The sources say "first edition", in their markup and in a script. The second release says "second edition". */
export const EDITIONS = ['first', 'second'] as const;
export type Edition = (typeof EDITIONS)[number];

/** `name` is a heading of docs/frameworks.md, and `folder` is in `APPS`. CI builds only `editionsInCi`. */
export const FRAMEWORKS = [
  { name: 'Vite with React Router', folder: 'vite', publicFolder: 'public', editionsInCi: EDITIONS },
  { name: 'Next.js', folder: 'next', publicFolder: 'public' },
  { name: 'SvelteKit', folder: 'sveltekit', publicFolder: 'static' },
  { name: 'Astro', folder: 'astro', publicFolder: 'public' },
].map((framework) => ({
  editionsInCi: ['first'] as readonly Edition[],
  ...framework,
  recipe: readRecipe(framework.name),
}));
export type Framework = (typeof FRAMEWORKS)[number];

/** The folder in which a user runs `swoff`. It holds only the framework's output. */
export const projectOf = ({ folder }: Framework, edition: Edition) => path.join(BUILT, 'releases', folder, edition);

/** The folder that is deployed, after `swoff build`. */
export const releaseOf = (framework: Framework, edition: Edition) =>
  path.join(projectOf(framework, edition), framework.recipe.output);

/** The first release as a `swoffApp`, on the kind of host that the recipe's `swoff check` assumes. */
export const appOf = (framework: Framework) => ({
  root: releaseOf(framework, 'first'),
  spa: framework.recipe.checkArgs.includes('--spa'),
});
