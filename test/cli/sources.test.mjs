// Source files as editors, word processors and other systems leave them.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lastLine, runScript } from '../support/command.mjs';

const CLEAN = 'if True:\n    print("""é\n""", 1)\n';
const utf16 = () => Buffer.from(`\ufeff${CLEAN}`, 'utf16le');

const RUNS = {
  'a BOM': `\ufeff${CLEAN}`,
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  tabs: CLEAN.replace('    ', '\t'),
  'form feeds': `\f\n\f${CLEAN}\f`,
  'no last newline': CLEAN.trimEnd(),
  'a Latin-1 coding line': Buffer.from(`# coding: latin-1\n${CLEAN}`, 'latin1'),
  'a coding line for a library codec': Buffer.from(`#!/bin/voom\n# -*- coding: cp1252 -*-\n${CLEAN}`, 'latin1'),
  'UTF-16, little end first': utf16(),
  'UTF-16, big end first': utf16().swap16(),
};

const FAULTS = {
  'undecodable bytes': [Buffer.from('x = 1\ny = "\xe9"\n', 'latin1'), /\\xe9|0xe9/],
  'curly quotes': ['x = 1\nprint(“a”)\n', /invalid character '“' \(U\+201C\)/],
  'a no-break space': ['x = 1\ny =\u00a02\n', /invalid non-printable character U\+00A0/],
  'a null byte': ['x = 1\ny\0\n', /null bytes/],
};

describe('a source file', { concurrency: 2 }, () => {
  for (const [name, source] of Object.entries(RUNS)) {
    it(`runs with ${name}`, async () => {
      const { stdout, stderr } = await runScript(source);
      assert.equal(stdout + stderr, 'é\n 1\n');
    });
  }

  for (const [name, [source, cause]] of Object.entries(FAULTS)) {
    it(`is refused for ${name}, with the place`, async () => {
      const { stderr, status } = await runScript(source);
      assert.match(lastLine(stderr), /^SyntaxError/);
      assert.match(stderr, cause);
      assert.match(stderr, /line 2/);
      assert.equal(status, 1);
    });
  }
});
