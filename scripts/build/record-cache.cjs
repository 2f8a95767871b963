// `node record-cache.cjs CACHE ARGS...` runs the command, then saves its code cache. V8 compiles a function on its
// first call, so only a cache taken afterwards holds more than the top level.
const { writeFileSync } = require('node:fs');
const v8 = require('node:v8');
const { compile, load } = require('../../bin/voom.js');

// A cache is valid only under the flags it was saved with, and it is loaded before the command sets any.
v8.setFlagsFromString = () => {};

const [cache, ...argv] = process.argv.slice(2);
const script = compile();
process.on('exit', () => writeFileSync(cache, script.createCachedData()));
load(script).main(argv);
