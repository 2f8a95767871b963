// The little of the DOM that this folder uses. The project compiles without DOM types.

declare class XMLHttpRequest {
  readonly responseText: string;
  open(method: string, url: string, isAsync: boolean): void;
  send(): void;
}
