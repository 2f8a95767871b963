/** The style findings, listed under the editor and underlined in it. Nothing is downloaded until it is switched on. */
import type { Finding } from 'voom-python/style';
import { button, byId, element } from './dom.ts';
import type { Editor } from './editor.ts';
import type { Program } from './formats.ts';
import type { StyleReply } from './style-worker.ts';

const TYPING_PAUSE_MS = 300;
const MAX_SHOWN = 200;

export class StylePanel {
  private readonly toggle = byId<HTMLInputElement>('style-switch');
  private worker: Worker | undefined;
  private timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly program: () => Program,
  ) {
    this.toggle.addEventListener('change', () => this.check());
  }

  refresh(): void {
    clearTimeout(this.timer);
    if (this.toggle.checked) this.timer = window.setTimeout(() => this.check(), TYPING_PAUSE_MS);
  }

  private get isWanted(): boolean {
    return this.toggle.checked && this.program().dialect === '3.13';
  }

  private check(): void {
    byId('style').hidden = !this.toggle.checked;
    if (this.isWanted) (this.worker ?? this.start()).postMessage(this.editor.source);
    else this.show('The style check reads Python 3 only.', []);
  }

  private start(): Worker {
    this.show('Loading the style check…', []);
    this.worker = new Worker(new URL('style-worker.js', import.meta.url), { type: 'module' });
    this.worker.addEventListener('error', () => this.fail());
    this.worker.addEventListener('message', ({ data: { source, findings } }: MessageEvent<StyleReply>) => {
      if (findings === undefined) this.fail();
      else if (this.isWanted && source === this.editor.source)
        this.show(
          `${findings.length || 'No'} style finding${findings.length === 1 ? '' : 's'}`,
          findings.slice(0, MAX_SHOWN),
        );
    });
    return this.worker;
  }

  private fail(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.show("The style check isn't available: Ruff couldn't be loaded.", []);
  }

  private show(summary: string, findings: readonly Finding[]): void {
    byId('style-summary').textContent = summary;
    byId('style-list').replaceChildren(...findings.map((finding) => element('li', '', this.rowFor(finding))));
    this.editor.underline(
      'warning',
      findings.map((finding) => ({ ...finding, message: `${finding.code} ${finding.message.replaceAll('`', '')}` })),
    );
  }

  private rowFor({ line, column, code, message }: Finding): HTMLElement {
    const words = message.split('`').map((part, i) => (i % 2 === 0 ? part : element('code', '', part)));
    const cells = [
      element('span', 'where', `${line}:${column}`),
      element('b', '', code),
      element('span', '', ...words),
    ];
    return button('', () => this.editor.jumpTo(line, column), ...cells);
  }
}
