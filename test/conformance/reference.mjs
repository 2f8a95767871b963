// The tests that count: those that the installed CPython passes, CPython-only ones aside. Cached outside git.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';
import { DRIVER, runModule } from './execute.mjs';

const PROBE = `import platform, sysconfig
print(platform.python_version(), sysconfig.get_path('stdlib'), sep='\\n', end='')`;

export class Reference {
  constructor(cpython) {
    const [version, library] = execFileSync(cpython, ['-c', PROBE], { encoding: 'utf8' }).split(/\r?\n/);
    const key = createHash('sha256').update(library).update(readFileSync(DRIVER)).digest('hex').slice(0, 12);
    this.cpython = cpython;
    this.version = version;
    this.testPackage = join(library, 'test');
    this.cache = join(root, 'node_modules', '.cache', 'voom-conformance', `${version}-${key}`);
  }

  has(module) {
    return [module, `${module}.py`].some((name) => existsSync(join(this.testPackage, name)));
  }

  async passingTests(module) {
    const file = join(this.cache, `${module}.json`);
    if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
    const outcomes = await runModule([this.cpython], module, { testPackage: this.testPackage, timeout: 300_000 });
    const names = [...outcomes].filter(([, { passed }]) => passed).map(([name]) => name);
    mkdirSync(this.cache, { recursive: true });
    // Another run may be reading the cache.
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(names));
    renameSync(`${file}.${process.pid}`, file);
    return names;
  }
}
