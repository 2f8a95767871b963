#!/usr/bin/env node
// Starts the built command. This is CommonJS, and loads a plain script with V8's code cache, because Node's ES module
// loader and parsing the bundle would each cost more than the rest of start-up.
const { closeSync, fstatSync, openSync, readSync } = require('node:fs');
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
function compile() {
  // The bundle is ASCII, and Latin-1 is the cheapest way to decode that.
  const source = readIfPresent(filename)?.toString('latin1');
  if (source === undefined) {
    console.error('voom: not built yet; run `npm run build`');
    process.exit(1);
  }
  return new Script(source, { filename, cachedData: readIfPresent(join(dist, 'cli.cache')) });
}

function load(script) {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, dist);
  return bundle.exports;
}

if (require.main === module) load(compile()).main(process.argv.slice(2));
else module.exports = { compile, load };
