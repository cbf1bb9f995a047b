// Builds dist/. Every test run does this, so the slow part, the declarations, is left to `--types`.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { minify } from 'terser';

/**
 * What the package's users import. Each becomes dist/NAME.js, dist/NAME.mjs and their declarations.
 * @type {{ name: string, source: string, tsconfig: string, platform: import('esbuild').Platform }[]}
 */
const MODULES = [
  { name: 'index', source: 'fixtures/index.ts', tsconfig: 'tsconfig.json', platform: 'node' },
  { name: 'vite', source: 'harness/vite/index.ts', tsconfig: 'tsconfig.json', platform: 'node' },
  { name: 'config', source: 'harness/config/index.ts', tsconfig: 'tsconfig.json', platform: 'node' },
  { name: 'worker', source: 'worker/index.ts', tsconfig: 'worker/tsconfig.json', platform: 'browser' },
  {
    name: 'register',
    source: 'worker/register/index.ts',
    tsconfig: 'worker/register/tsconfig.json',
    platform: 'browser',
  },
];

/** The drop-in worker, under each set of constants. Written here, a sample's worker is never a stale copy. */
const WORKERS = [
  { constants: 'worker/drop-in-header.js', file: 'dist/swoff.js' },
  { constants: 'specs/apps/field-guide.constants.js', file: 'specs/apps/field-guide/swoff.js' },
];

/**
 * What `swoff build --register` adds to pages, and what `vite dev` sends for the worker and for `swoff/register`.
 * @type {{ source: string, file: string, format?: 'esm', start?: string }[]}
 */
const SCRIPTS = [
  // Without the byte-order mark, a page in UTF-16 would read the script as UTF-16 too.
  { source: 'worker/register/script.ts', file: 'dist/swoff-register.js', start: '\uFEFF' },
  { source: 'worker/development.ts', file: 'dist/swoff-development.js' },
  { source: 'worker/register/development.ts', file: 'dist/register-development.mjs', format: 'esm' },
];

/** The command, and the process in which it drives a browser. */
const PROGRAMS = [
  { source: 'harness/cli/main.ts', file: 'dist/cli.js' },
  { source: 'fixtures/runner/main.ts', file: 'dist/runner/driver.js' },
];

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
await Promise.all([
  buildWorkers(),
  ...SCRIPTS.map(buildScript),
  ...MODULES.map(buildModule),
  ...PROGRAMS.map(buildProgram),
]);
// The sample app has no bundler.
write('specs/apps/field-guide/scripts/swoff-register.js', fs.readFileSync('dist/register.mjs', 'utf8'));
if (process.argv.includes('--types')) for (const module of MODULES) await buildDeclarations(module);

async function buildWorkers() {
  const runtime = await bundleRuntime('drop-in.ts');
  for (const { constants, file } of WORKERS) write(file, fs.readFileSync(constants, 'utf8') + runtime);
  const header = fs.readFileSync('worker/built-header.js', 'utf8');
  await writeMinified('dist/swoff.min.js', header, runtime);
  const note = '// The full Swoff runtime. Deploy it beside swoff.js, which imports it where a browser needs it.\n';
  await writeMinified('dist/swoff-full.js', note, await bundleRuntime('imported.ts'));
  const hash = createHash('sha256').update(fs.readFileSync('dist/swoff-full.js')).digest('hex').slice(0, 12);
  for (const name of ['static', 'lazy']) {
    const slim = await bundleRuntime('slim.ts', name);
    await writeMinified(`dist/swoff.${name}.min.js`, header, slim.replace('FULL_RUNTIME_HASH', hash));
  }
}

/**
 * @param {string} entry A file in worker/.
 * @param {string} [slimRuntime] The value of `SLIM_RUNTIME`.
 */
async function bundleRuntime(entry, slimRuntime) {
  // Given as a file, an entry with no exports counts as CommonJS in this package, and every module gets a wrapper.
  const contents = fs.readFileSync(`worker/${entry}`, 'utf8');
  const stdin = { contents, loader: /** @type {const} */ ('ts'), resolveDir: 'worker', sourcefile: entry };
  const script = await bundle({ stdin, format: 'iife', target: 'es2020' });
  return (
    script
      .replace('var SLIM_RUNTIME = void 0', (line) => (slimRuntime ? `var SLIM_RUNTIME = '${slimRuntime}'` : line))
      // Below the constants, the directive counts only inside the function.
      .replace(/^(?:"use strict";\n)?(.*\n)/, '$1  "use strict";\n')
  );
}

/**
 * A runtime for `swoff build`. It stays one statement with the same first line, which is how the commands find it.
 * Minifying takes seconds, so its results are kept.
 * @param {string} file
 * @param {string} header
 * @param {string} runtime
 */
async function writeMinified(file, header, runtime) {
  const inputs = [runtime, fs.readFileSync('build.mjs'), fs.readFileSync('package.json')].join();
  const kept = `node_modules/.cache/swoff/${createHash('sha256').update(inputs).digest('hex')}.js`;
  if (!fs.existsSync(kept)) {
    const { code = '' } = await minify(runtime, { ecma: 2020, compress: { passes: 3 } });
    write(kept, `(() => {\n${code.replace(/^\(\(\)=>\{|\}\)\(\);$/g, '')}\n})();\n`);
  }
  write(file, header + fs.readFileSync(kept, 'utf8'));
}

/** @param {(typeof SCRIPTS)[number]} script */
async function buildScript({ source, file, format, start = '' }) {
  write(
    file,
    start + (await bundle({ entryPoints: [source], format: format ?? 'iife', target: 'es2020', minify: true })),
  );
}

/** @param {(typeof PROGRAMS)[number]} program */
async function buildProgram({ source, file }) {
  write(file, await bundle({ entryPoints: [source], platform: 'node', packages: 'external', target: 'node20' }));
}

/** @param {(typeof MODULES)[number]} module */
async function buildModule({ name, source, platform }) {
  /** @type {import('esbuild').BuildOptions} */
  const options = {
    entryPoints: [source],
    platform,
    packages: 'external',
    target: platform === 'node' ? 'node20' : 'es2020',
  };
  write(`dist/${name}.js`, await bundle({ ...options, format: 'cjs' }));
  // Node can load both formats into one process, where they must share one instance. Browsers need real ESM.
  const esm = platform === 'node' ? `export * from './${name}.js';\n` : bundle({ ...options, format: 'esm' });
  write(`dist/${name}.mjs`, await esm);
}

/**
 * Writes the declarations that the module's entry reaches, once in each format. One set would not do: msw declares
 * its classes twice, and a handler made in an ESM project is not assignable to the CommonJS class.
 * @param {(typeof MODULES)[number]} module
 */
async function buildDeclarations({ name, source, tsconfig }) {
  const declarationsOf = await declarationEmitter(source, tsconfig);
  const sources = new Set([path.resolve(source)]);
  const formats = [
    { declaration: '.d.ts', script: '.js' },
    { declaration: '.d.mts', script: '.mjs' },
  ];
  const folder = path.join('dist/types', name);
  /** @type {(file: string, extension: string) => string} */
  const placed = (file, extension) => path.join(folder, path.relative('.', file).replace(/\.ts$/, extension));
  const before = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const stale = new Set(before.map((file) => path.join(folder, file)));

  for (const file of sources) {
    const { text, imports } = declarationsOf(file);
    for (const { target } of imports) sources.add(target);
    for (const { declaration, script } of formats) {
      const rewritten = imports.reduceRight(
        (result, { start, end, target }) =>
          result.slice(0, start) + specifier(path.dirname(file), target.replace(/\.ts$/, script)) + result.slice(end),
        text,
      );
      write(placed(file, declaration), rewritten);
      stale.delete(placed(file, declaration));
    }
  }
  for (const { declaration, script } of formats) {
    write(`dist/${name}${declaration}`, `export * from '${specifier('dist', placed(source, script))}';\n`);
  }
  for (const file of stale) if (/\.d\.m?ts$/.test(file)) fs.rmSync(file, { force: true });
}

/**
 * A function from a source file to its declarations, and the places where they import other source files.
 * @param {string} source
 * @param {string} tsconfig
 */
async function declarationEmitter(source, tsconfig) {
  const { default: ts } = await import('typescript');
  const json = ts.readJsonConfigFile(tsconfig, (file) => ts.sys.readFile(file));
  const { options } = ts.parseJsonSourceFileConfigFileContent(json, ts.sys, path.resolve(path.dirname(tsconfig)));
  // `npm run typecheck` does the checking. Here it would add half to the time of each install from git.
  const program = ts.createProgram([path.resolve(source)], {
    ...options,
    noEmit: false,
    declaration: true,
    noCheck: true,
  });

  return (/** @type {string} */ file) => {
    let text = '';
    const { diagnostics } = program.emit(program.getSourceFile(file), (_, data) => (text = data), undefined, true);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    const imports = ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName, pos }) => {
        const target = ts.resolveModuleName(fileName, file, options, ts.sys).resolvedModule?.resolvedFileName;
        if (!target) throw new Error(`${file} imports ${fileName}, which does not exist.`);
        return { start: pos + 1, end: pos + 1 + fileName.length, target: path.resolve(target) };
      });
    return { text, imports };
  };
}

/**
 * @param {string} folder
 * @param {string} file
 */
function specifier(folder, file) {
  const relative = path.relative(folder, file).split(path.sep).join('/');
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/** @param {import('esbuild').BuildOptions} options */
async function bundle(options) {
  const { outputFiles } = await build({ ...options, bundle: true, write: false });
  return outputFiles.map((file) => file.text).join('');
}

/**
 * Several test runs can share dist/, so a file is replaced whole, and only when it differs.
 * @param {string} file
 * @param {string} text
 */
function write(file, text) {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(`${file}.${process.pid}`, file);
}
