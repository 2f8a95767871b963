/** The draft and the share link. Both outlive a release, so a change of either needs a new version and a fixture. */

export type Dialect = '3.13' | '2.7';

export interface Program {
  readonly source: string;
  readonly dialect: Dialect;
}

/** Its message completes "... can't be opened: ". */
export class FormatError extends Error {}

const VERSION = 1;
export const MAX_LINK_BYTES = 1_000_000;
const DAMAGED = 'it is incomplete or damaged';

function checkVersion(version: unknown): void {
  if (Number(version) > VERSION) throw new FormatError('a newer version of the playground made it');
  if (Number(version) !== VERSION) throw new FormatError(DAMAGED);
}

function programOf(source: unknown, dialect: unknown): Program {
  if (typeof source !== 'string' || (dialect !== '3.13' && dialect !== '2.7')) throw new FormatError(DAMAGED);
  return { source, dialect };
}

const asFormatError = (fault: unknown): FormatError =>
  fault instanceof FormatError ? fault : new FormatError(DAMAGED);

export const encodeDraft = ({ source, dialect }: Program): string =>
  JSON.stringify({ version: VERSION, python: dialect, source });

export function decodeDraft(text: string): Program {
  try {
    const { version, python, source } = JSON.parse(text);
    checkVersion(version);
    return programOf(source, python);
  } catch (fault) {
    throw asFormatError(fault);
  }
}

/** Gives one character for each byte. */
async function transform(input: BlobPart, stream: CompressionStream | DecompressionStream): Promise<string> {
  const reader = new Blob([input]).stream().pipeThrough<Uint8Array>(stream).getReader();
  let bytes = '';
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    if (bytes.length + read.value.length > MAX_LINK_BYTES) throw new FormatError('its program is too large');
    for (const byte of read.value) bytes += String.fromCharCode(byte);
  }
  return bytes;
}

const bytesOf = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(text, (unit) => unit.charCodeAt(0));

/** The fragment, without its `#`. */
export async function encodeLink({ source, dialect }: Program): Promise<string> {
  if (new Blob([source]).size > MAX_LINK_BYTES) throw new FormatError('its program is too large');
  const base64 = btoa(await transform(source, new CompressionStream('deflate')));
  return `v=${VERSION}&python=${dialect}&code=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export async function decodeLink(fragment: string): Promise<Program> {
  try {
    const fields = new URLSearchParams(fragment);
    checkVersion(fields.get('v'));
    const packed = bytesOf(atob((fields.get('code') || '!').replaceAll('-', '+').replaceAll('_', '/')));
    const bytes = bytesOf(await transform(packed, new DecompressionStream('deflate')));
    return programOf(new TextDecoder('utf-8', { fatal: true }).decode(bytes), fields.get('python'));
  } catch (fault) {
    throw asFormatError(fault);
  }
}
