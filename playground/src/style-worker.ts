/** Checks style off the page's thread. Ruff's files are served from its own package, under `ruff/`. */
import { createStyleCheck, type Finding, type StyleCheck } from 'voom-python/style';

export interface StyleReply {
  readonly source: string;
  /** Absent if Ruff couldn't be loaded. */
  readonly findings?: readonly Finding[];
}

async function loadCheck(): Promise<StyleCheck> {
  const ruff = await import(new URL('ruff/ruff_wasm.js', import.meta.url).href);
  await ruff.default();
  return createStyleCheck(ruff);
}

const loading = loadCheck();

addEventListener('message', async ({ data: source }: MessageEvent<string>) => {
  const findings = await loading.then((check) => check(source)).catch(() => undefined);
  postMessage({ source, findings } satisfies StyleReply);
});
