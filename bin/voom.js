#!/usr/bin/env node
// Starts the built command. This is CommonJS, and loads a plain script with V8's code cache, because Node's ES module
// loader and parsing the bundle would each cost more than the rest of start-up.
const { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const dist = join(dirname(__dirname), 'dist');
const filename = join(dist, 'cli.js');

/** Both files pass through this, because touching fresh memory costs more than reading into it. */
let buffer = Buffer.alloc(0);

function readIfPresent(path) {
  try {
    const file = openSync(path, 'r');
    const { size } = fstatSync(file);
    if (buffer.length < size) buffer = Buffer.allocUnsafeSlow(size * 2);
    const length = readSync(file, buffer, 0, size, 0);
    closeSync(file);
    return buffer.subarray(0, length);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

/** Compiles the bundle. V8 ignores a cache that another version made, and compiles from source instead. */
function compile(cache = 'cli.cache') {
  // The bundle is ASCII, and Latin-1 is the cheapest way to decode that.
  const source = readIfPresent(filename)?.toString('latin1');
  if (source === undefined) {
    console.error('voom: not built yet; run `npm run build`');
    process.exit(1);
  }
  return new Script(source, { filename, cachedData: readIfPresent(join(dist, cache)) });
}

const LIBRARY_IMPORT = /^(?:from|import) (?!(?:sys|math|time|__future__)\b(?!,))/m;

/** The library calls much more of the core, whose bytecode other programs would only wait for. Either cache works. */
function cacheFor([first = '', second = '']) {
  const program = first === '-c' ? second : peek(first);
  return first === '-m' || LIBRARY_IMPORT.test(program) ? 'cli.library.cache' : 'cli.cache';
}

function peek(path) {
  try {
    // Reading a pipe would take the program out of it.
    return path.endsWith('.py') && statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
  } catch {
    // The command reports it.
    return '';
  }
}

function load(script) {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, dist);
  return bundle.exports;
}

const argv = process.argv.slice(2);
if (require.main === module) load(compile(cacheFor(argv))).main(argv);
else module.exports = { compile, load };
