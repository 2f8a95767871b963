/**
 * Gets the packs that hold what loads on demand. A pack is a module that exports one string, `voom-pack:SIZE:BASE64`:
 * a JSON object of files by path, deflated. No bundler or minifier alters such a string, so it can be picked out of
 * the module's text, and that is how a synchronous `import` statement gets it.
 */
import { inflate } from './inflate.ts';
import { PACKS, type PackImport } from './pack-table.ts';

export const MANIFEST_PACK = 0;
export const WORKER_PACK = 1;
/** An empty pack, which shows at little cost whether packs can be read without waiting. */
export const PROBE_PACK = 2;
/** The rarely used part of the page's core. That of the worker's core is the next pack. */
export const RARE_PACK = 3;

const PAYLOAD = /voom-pack:(\d+):([\w+/=]+)/;
const SPECIFIER = /\bimport\((?:\s|\/\*.*?\*\/)*["'`]([^"'`]+)/;

const payloads: (string | undefined)[] = [];

export const payloadIn = (text: string): string | undefined => PAYLOAD.exec(text)?.[0];

/** A bundler that made the pack a file of its own has left the file's name in the import. */
export function urlOf(pack: number): string | undefined {
  const place = PACKS[pack];
  if (typeof place === 'string') return PAYLOAD.test(place) ? undefined : place;
  const specifier = SPECIFIER.exec(`${place}`)?.[1];
  return specifier && import.meta.url ? new URL(specifier, import.meta.url).href : undefined;
}

/**
 * A bundler that inlines a module imports it as `Promise.resolve().then(() => module)`. For the length of that one call,
 * in which no other code runs, `Promise.resolve` gives something whose `then` doesn't wait.
 */
function readInlined(load: PackImport): string | undefined {
  if (!/Promise\.resolve\(\)\.then\(/.test(`${load}`)) return undefined;
  const { resolve } = Promise;
  let payload: string | undefined;
  const immediate = {
    // biome-ignore lint/suspicious/noThenProperty: it stands in for a promise
    then(next: () => { default?: string } | undefined): unknown {
      payload = next()?.default ?? payload;
      return immediate;
    },
    catch: (): unknown => immediate,
  };
  try {
    Promise.resolve = (() => immediate) as unknown as typeof resolve;
    load();
  } finally {
    Promise.resolve = resolve;
  }
  return payload;
}

function request(url: string): string | undefined {
  // A bundle for a server has its packs on disk.
  const files = globalThis.process?.getBuiltinModule?.('fs');
  if (files !== undefined && url.startsWith('file:')) return payloadIn(files.readFileSync(new URL(url), 'latin1'));
  const exchange = new XMLHttpRequest();
  exchange.open('GET', url, false);
  exchange.send();
  return payloadIn(exchange.responseText);
}

/** Undefined if the pack can't be had without waiting. */
export function payloadNow(pack: number): string | undefined {
  if (payloads[pack] !== undefined) return payloads[pack];
  const place = PACKS[pack];
  try {
    const url = urlOf(pack);
    payloads[pack] = url ? request(url) : typeof place === 'string' ? place : readInlined(place);
  } catch {
    // There is no XMLHttpRequest, a policy forbids it, or the network is down.
  }
  return payloads[pack];
}

export async function payloadLater(pack: number): Promise<string | undefined> {
  const place = PACKS[pack];
  if (typeof place === 'string') return payloadNow(pack);
  payloads[pack] ??= (await place()).default;
  return payloads[pack];
}

export function unpack(payload: string): Record<string, string> {
  const [, size, base64] = PAYLOAD.exec(payload) as RegExpExecArray;
  return JSON.parse(new TextDecoder().decode(inflate(atob(base64), Number(size))));
}
