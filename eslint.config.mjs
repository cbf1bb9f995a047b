import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const CONFIG_FILES = ['eslint.config.mjs', '.dependency-cruiser.mjs'];

/** Each selector finds a duration that is written as a number. */
const BARE_DURATIONS = [
  'VariableDeclarator[id.name=/(_MS|Ms)$/] > Literal.init',
  'AssignmentPattern[left.name=/(Ms|^timeout)$/] > Literal.right',
  'Property[key.name=/(Ms|^timeout)$/] > Literal.value',
  'BinaryExpression[operator=/^[-+<>]/][left.callee.property.name="now"] > Literal.right',
  'BinaryExpression[operator=/^[-+<>]/][left.name=/Ms$/] > Literal.right',
  'CallExpression:matches([callee.name=/^(setTimeout|sleep)$/], [callee.property.name=/Timeout$/]) > Literal.arguments',
];

export default defineConfig(
  globalIgnores([
    'dist',
    'test-results',
    'playwright-report',
    'blob-report',
    'specs/apps/field-guide/swoff.js',
    'specs/apps/field-guide/scripts/swoff-register.js',
    'specs/apps/swoff-*version-1.js',
    'specs/frameworks/apps/.built',
  ]),
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: {
        projectService: { allowDefaultProject: CONFIG_FILES },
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
    files: ['specs/**', ...CONFIG_FILES],
    rules: {
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
    },
  },
  {
    // The type checker does not read these, and CI does not run the soaks or the benchmarks.
    files: ['specs/{soak,bench}/**/*.ts'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-undef': 'error' },
  },
  {
    // Their packages are installed only by `npm run test:frameworks`, so their types may be missing.
    files: ['specs/frameworks/apps/**/*.{js,mjs,jsx,ts}'],
    extends: [tseslint.configs.disableTypeChecked],
    languageOptions: { globals: globals.browser },
  },
  {
    // The runtime that the build puts below these constants reads them.
    files: ['worker/*-header.js', 'specs/apps/*.constants.js', 'specs/frameworks/apps/**/swoff.js'],
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { varsIgnorePattern: '^(CACHE_NAME|URL_CACHE_INFO|SWOFF_OPTIONS)$' },
      ],
    },
  },
  {
    files: ['fixtures/**'],
    ignores: ['fixtures/base/timeouts.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...BARE_DURATIONS.map((selector) => ({
          selector: `${selector}[value>0]`,
          message: 'Name this duration in fixtures/base/timeouts.ts, with its reason.',
        })),
      ],
    },
  },
);
