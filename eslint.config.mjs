import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Forbids the imports that match a pattern, be they `import … from`, `export … from` or `import()`. */
function forbidImports(...patterns) {
  const selectors = ({ regex, message }) =>
    ['ImportExpression', 'TSImportType'].map((node) => ({
      selector: `${node}[source.value=${String(regex)}]`,
      message,
    }));
  return {
    'no-restricted-imports': [
      'error',
      { patterns: patterns.map(({ regex, message }) => ({ regex: regex.source, message })) },
    ],
    'no-restricted-syntax': ['error', ...patterns.flatMap(selectors)],
  };
}

// \x2f is a slash, which the regular expression in a selector cannot hold.
const SPECS = { regex: /^(\.\.\x2f)+specs(\x2f|$)/, message: 'Only specs import from specs/.' };
const WORKER_RUNTIME = {
  regex: /^(\.\.\x2f)+worker(?!\x2fconfig\x2f)(\x2f|$)/,
  message: 'Of the worker, code for Node imports only config and url-match.',
};

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report', 'blob-report', 'specs/apps/field-guide/swoff.js']),
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: {
        projectService: { allowDefaultProject: ['eslint.config.mjs'] },
        tsconfigRootDir: import.meta.dirname,
      },
    },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'smart'],
      // Playwright reads a fixture's dependencies from its first parameter, so one with none begins with `{}`.
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      'no-restricted-properties': ['error', { property: 'waitForTimeout', message: 'Wait on an event.' }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  { files: ['specs/**/*.js'], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  {
    // These need no annotations, so their values may be `any`.
    files: ['specs/**', 'eslint.config.mjs'],
    rules: {
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
    },
  },
  {
    // The runtime that the build puts below these constants reads them.
    files: ['worker/drop-in-header.js', 'specs/apps/*.constants.js'],
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { varsIgnorePattern: '^(CACHE_NAME|URL_CACHE_INFO|SWOFF_OPTIONS)$' },
      ],
    },
  },
  {
    files: ['worker/**'],
    rules: forbidImports(
      { regex: /^[^.]/, message: 'The worker runs in the browser, and has no dependencies.' },
      { regex: /^(\.\.\x2f)+(harness|fixtures)(\x2f|$)/, message: 'The worker imports neither harness nor fixtures.' },
      SPECS,
    ),
  },
  {
    files: ['harness/**'],
    rules: forbidImports(
      { regex: /^@?playwright/, message: 'The harness knows nothing of Playwright.' },
      { regex: /^(swoff|(\.\.\x2f)+fixtures)(\x2f|$)/, message: 'Fixtures import the harness, never the reverse.' },
      WORKER_RUNTIME,
      SPECS,
    ),
  },
  { files: ['fixtures/**'], rules: forbidImports(WORKER_RUNTIME, SPECS) },
);
