// `voom --playground [PORT]`: a static file server on loopback. It sends no header that a static host wouldn't.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { pipeline } from 'node:stream';
import { complain, reasonFor, Status } from './report.ts';
import { siteFiles } from './site.ts';

/** A browser keeps a draft for each port, so the usual one is tried first. */
const USUAL_PORT = 8313;
const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

function respond(files: ReadonlyMap<string, string>, request: IncomingMessage, response: ServerResponse): void {
  const file = files.get((request.url as string).replace(/^\/|\?.*/g, '') || 'index.html');
  if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
  else if (file === undefined) response.writeHead(404).end('Not found\n');
  else {
    response.writeHead(200, { 'content-type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream' });
    // A failure here is a reader who has left.
    pipeline(createReadStream(file), response, () => {});
  }
}

async function listen(files: ReadonlyMap<string, string>, port: number): Promise<number> {
  const server = createServer((request, response) => respond(files, request, response));
  await once(server.listen(port, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

export async function servePlayground([port, ...extra]: readonly string[]): Promise<Status> {
  if (extra.length > 0 || (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)))
    return complain('--playground takes at most a port, from 0 to 65535');
  try {
    const files = siteFiles();
    const listening =
      port === undefined ? listen(files, USUAL_PORT).catch(() => listen(files, 0)) : listen(files, Number(port));
    process.stdout.write(`The playground is at http://${LOOPBACK}:${await listening}/ (Ctrl+C to stop)\n`);
    return Status.Fine;
  } catch (failure) {
    return complain(`can't serve the playground: ${reasonFor(failure)}`);
  }
}
