/** The little of the DOM that a sandbox uses. The project compiles without DOM types. */

export interface WebWorker {
  onmessage: ((event: { readonly data: unknown }) => void) | null;
  onerror: ((event: { readonly message?: string }) => void) | null;
  postMessage(message: unknown): void;
  terminate(): void;
}

export interface ServiceWorker {
  readonly state: string;
  addEventListener(type: 'statechange', listener: () => void): void;
  postMessage(message: unknown): void;
}

export interface Registration extends Readonly<Record<'active' | 'waiting' | 'installing', ServiceWorker | null>> {
  readonly scope: string;
}

interface Exchange {
  readonly status: number;
  readonly responseText: string;
  open(method: string, url: string, isAsync: boolean): void;
  send(): void;
}

/** The global object, of a page or of a worker. */
export const web = globalThis as unknown as WebWorker & {
  readonly Worker: new (url: string) => WebWorker;
  readonly XMLHttpRequest: new () => Exchange;
  readonly crossOriginIsolated?: boolean;
  readonly navigator: {
    readonly serviceWorker?: { register(url: string, options: { scope: string }): Promise<Registration> };
  };
};
