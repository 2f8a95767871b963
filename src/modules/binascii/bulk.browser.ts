/** As bulk.node.ts. Browsers have nothing for bytes that beats a loop, so all the work is left to that. */

export const encodeInBulk = (_data: Uint8Array, _digits: Uint8Array): number => 0;
export const decodeInBulk = (_digits: Uint8Array, _data: Uint8Array): number => 0;
