// A trace or profile function sends calls by a slower way, but only in its own interpreter and only while it is set.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';

Error.stackTraceLimit = Infinity;

/** How many JS frames one Python call takes. Unlike a time, that is the same on every run. */
function framesPerCall(python) {
  const globals = { depth: () => new Error().stack.split('\n').length };
  return python.run('def down(n): return down(n - 1) if n else depth()\ndown(2) - down(1)', { globals });
}

for (const setter of ['setprofile', 'settrace']) {
  test(`sys.${setter} diverts the calls of no other interpreter`, () => {
    const [earlier, hooked] = [new Python(), new Python()];
    const usual = framesPerCall(earlier);
    hooked.run(`import sys\nsys.${setter}(lambda *event: None)`);
    assert.ok(framesPerCall(hooked) > usual);
    assert.equal(framesPerCall(earlier), usual);
    assert.equal(framesPerCall(new Python()), usual);
    hooked.run(`sys.${setter}(None)`);
    assert.equal(framesPerCall(hooked), usual);
  });
}
