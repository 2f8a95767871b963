/** Makes the sandbox's worker script. It is a Blob, because only some bundlers know how to emit a worker's file. */
import { PACKS } from './pack-table.ts';
import { payloadIn, payloadLater, unpack, urlOf, WORKER_PACK } from './packs.ts';

/** A worker is bound by its page's policy, so a page that may not fetch must hand over every pack. */
async function fetchPack(url: string | undefined): Promise<string | undefined> {
  try {
    return url && payloadIn(await (await fetch(url)).text());
  } catch {
    return undefined;
  }
}

async function createScript(): Promise<string> {
  const fetched = await fetchPack(urlOf(WORKER_PACK));
  const { worker } = unpack(fetched ?? ((await payloadLater(WORKER_PACK)) as string));
  const places = await Promise.all(
    PACKS.map((_, pack) => (pack === WORKER_PACK ? '' : (fetched && urlOf(pack)) || payloadLater(pack))),
  );
  return URL.createObjectURL(new Blob([`(${worker})(${JSON.stringify(places)})`], { type: 'text/javascript' }));
}

let script: Promise<string> | undefined;

/** The URL of a classic worker script. */
export function workerUrl(): Promise<string> {
  script ??= createScript().catch((failure: unknown) => {
    script = undefined;
    throw failure;
  });
  return script;
}
