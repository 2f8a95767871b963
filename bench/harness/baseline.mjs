import { spawnSync } from 'node:child_process';
import { findCPython } from '../../scripts/lib/cpython.mjs';

const PROBE = `import json, platform, sys, sysconfig
print(json.dumps({
    'executable': sys.executable,
    'name': f'{platform.python_implementation()} {platform.python_version()}',
    'compiler': platform.python_compiler(),
    'options': sysconfig.get_config_var('CONFIG_ARGS'),
}))`;

function describeBuild(options) {
  if (typeof options !== 'string') return 'with options that it does not record';
  const has = (option) => (new RegExp(`--${option}(?!=no)`).test(options) ? 'with' : 'without');
  return `${has('enable-optimizations')} profile-guided optimisation and ${has('with-lto')} link-time optimisation`;
}

/** The CPython that speeds are multiples of, if there is one: the one in VOOM_BASELINE, or else the tests' own. */
export function findBaseline() {
  const program = process.env.VOOM_BASELINE || findCPython();
  if (program === undefined) return undefined;
  const run = spawnSync(program, ['-c', PROBE], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`The baseline ${program} does not run: ${run.error?.message ?? run.stderr}`);
  const { executable, name, compiler, options } = JSON.parse(run.stdout);
  return { executable, description: `${name} at ${executable}, built by ${compiler} ${describeBuild(options)}` };
}
