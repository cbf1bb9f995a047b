import { devDependencies, peerDependencies } from '../../package.json';

/** An empty project into which a user installs Swoff. */
export interface Project {
  title: string;
  from: 'tarball' | 'git';
  /** The project is tested as each of these in turn. What gets installed does not depend on it. */
  types: ('commonjs' | 'module')[];
  manager: 'npm' | 'pnpm';
  /** Other versions, or more packages. With `node`, the project runs on that Node. */
  packages?: Record<string, string>;
}

/** By the name of their folder in `locks`. The git row is the slowest, since npm builds the package, so it is first. */
export const PROJECTS: Record<string, Project> = {
  git: {
    title: 'a git URL, into a CommonJS and an ESM project',
    from: 'git',
    types: ['commonjs', 'module'],
    manager: 'npm',
  },
  oldest: {
    title: 'the tarball, by pnpm, into a CommonJS project with the oldest Playwright',
    from: 'tarball',
    types: ['commonjs'],
    manager: 'pnpm',
    // Its own declarations are too old for TypeScript 6.
    packages: { '@playwright/test': peerDependencies['@playwright/test'].slice(1), typescript: '~5.9' },
  },
  newest: {
    title: 'the tarball, into an ESM project with the newest Playwright, msw 3 and Node 22',
    from: 'tarball',
    types: ['module'],
    manager: 'npm',
    packages: { '@playwright/test': peerDependencies['@playwright/test'], msw: '^3', node: '^22' },
  },
};

const NEEDED = ['@playwright/test', 'msw', 'typescript', '@types/node', '@sparticuz/chromium'];

/** The project's dependencies, other than Swoff. */
export const packagesOf = ({ packages }: Project): Record<string, string> => ({
  ...Object.fromEntries(NEEDED.map((name) => [name, devDependencies[name]])),
  ...packages,
});
