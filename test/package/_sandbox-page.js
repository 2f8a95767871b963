// Drives a sandbox in a page, and reports what happened.
import { LimitError, Sandbox } from 'voom-python/sandbox';

const wait = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const failure = (run) =>
  run.then(String, (error) => (error instanceof LimitError ? error.limit : (error.type ?? error.name)));

const GAME = `import json, random, time, host
class Token: pass
drawn = [random.random(), time.time(), [id(token) for token in {Token(), Token()}]]
host.note(drawn)
name = input('Name? ')
print('Hello', name, json.dumps(host.double([1, 2])))
time.sleep(0.01)
host.note(drawn)
host.apply(lambda n: host.double(n) + [0], [3]), len(host.double('é' * 200_000))`;

const LOCAL_BOMB = 'def f():\n  kept = []\n  for n in range(4_000_000): kept.append({n: n})\nf()';

async function main() {
  let output = '';
  const notes = [];
  const lines = ['Ada'];
  const host = {
    note: (value) => void notes.push(JSON.stringify(value)),
    double: (value) => wait(1, value.concat(value)),
    apply: (callback, value) => callback(value),
  };
  const sandbox = new Sandbox({
    stdout(text) {
      if (output.length < 1000) output += text;
    },
    stdin: () => (lines.length > 0 ? wait(20, lines.shift()) : new Promise(() => {})),
    modules: { host },
    limits: { timeMs: 100_000, outputBytes: Infinity, memoryMb: 48 },
  });
  const seen = { value: await sandbox.run(GAME), output, name: await sandbox.run('name') };
  seen.isNotedTwiceAlike = notes.length === 2 && notes[0] === notes[1];
  seen.stops = [];
  for (const source of ['while True: print("x" * 100)', 'while True: pass', 'input()'])
    seen.stops.push(await failure(sandbox.run(source, { signal: AbortSignal.timeout(300) })));
  seen.afterStops = await failure(sandbox.run('name'));
  seen.bombs = [];
  for (const source of ['[0] * 10**8', 'kept = []\nwhile True: kept.append([str(len(kept)) * 100])', LOCAL_BOMB])
    seen.bombs.push(await failure(sandbox.run(source)));
  seen.afterBombs = await sandbox.run('1 + 1');
  await sandbox.close();
  seen.serviceWorkers = (await navigator.serviceWorker.getRegistrations()).length;
  return seen;
}

main().then(globalThis.report, (error) => globalThis.report(`${error.traceback ?? error.stack}`));
