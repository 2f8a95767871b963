/** Where the program in the editor comes from: the draft, the gallery or a link. Only an edit changes the draft. */
import { byId, element, onClick } from './dom.ts';
import { decodeDraft, decodeLink, encodeDraft, encodeLink, FormatError, type Program } from './formats.ts';

interface Example extends Program {
  readonly id: string;
  readonly group: string;
  readonly title: string;
}

/** The build fills these in from the files beside the page. */
declare const GALLERY: readonly Example[];
declare const WELCOME: string;

const DRAFT_KEY = 'voom-playground-draft';
const EXAMPLE_PREFIX = 'example=';

function announce(text: string, { isProblem = false, offersDraft = false, link = '' } = {}): void {
  byId('banner').hidden = text === '';
  byId('banner').classList.toggle('problem', isProblem);
  byId('banner-text').textContent = text;
  byId('restore').hidden = !offersDraft;
  Object.assign(byId('banner-link'), { hidden: link === '', value: link });
}

function storedDraft(): string | null {
  try {
    return localStorage.getItem(DRAFT_KEY);
  } catch {
    // Storage is switched off. Saving says so.
    return null;
  }
}

const withoutFragment = (): string => location.href.replace(/#.*/s, '');

export class Documents {
  private readonly gallery = byId<HTMLSelectElement>('gallery');
  private hasWarned = false;

  constructor(private readonly show: (program: Program) => void) {
    for (const label of new Set(GALLERY.map(({ group }) => group))) {
      const options = GALLERY.filter(({ group }) => group === label).map(({ id, title }) => new Option(title, id));
      this.gallery.append(Object.assign(element('optgroup', '', ...options), { label }));
    }
    this.gallery.addEventListener('change', () => this.go(`#${EXAMPLE_PREFIX}${this.gallery.value}`));
    onClick('restore', () => this.go(''));
    onClick('dismiss', () => announce(''));
    addEventListener('hashchange', () => this.open());
  }

  /** Shows what the page's address asks for. */
  async open(): Promise<void> {
    const fragment = location.hash.slice(1);
    const example = GALLERY.find(({ id }) => fragment === EXAMPLE_PREFIX + id);
    this.gallery.value = example?.id ?? '';
    announce('');
    if (fragment === '') return this.openDraft();
    try {
      if (example === undefined && fragment.startsWith(EXAMPLE_PREFIX))
        throw new FormatError('there is no such example');
      this.show(example ?? (await decodeLink(fragment)));
    } catch (fault) {
      history.replaceState(null, '', withoutFragment());
      this.openDraft();
      return announce(`This link can't be opened: ${(fault as Error).message}. Your draft is unchanged.`, {
        isProblem: true,
      });
    }
    const offersDraft = storedDraft() !== null;
    const origin =
      example === undefined
        ? 'This program came from a link, and runs only when you press Run.'
        : 'This is an example.';
    if (offersDraft) announce(`${origin} Editing it replaces your draft.`, { offersDraft });
    else if (example === undefined) announce(origin);
  }

  /** Makes an edited program the draft. */
  save(program: Program): void {
    if (location.hash !== '') history.replaceState(null, '', withoutFragment());
    this.gallery.value = '';
    try {
      localStorage.setItem(DRAFT_KEY, encodeDraft(program));
      announce('');
    } catch {
      if (!this.hasWarned) announce("This browser can't save your draft. Use Share to keep it.", { isProblem: true });
      this.hasWarned = true;
    }
  }

  async share(program: Program): Promise<void> {
    let link: string;
    try {
      link = `${withoutFragment()}#${await encodeLink(program)}`;
    } catch (fault) {
      return announce(`A link can't be made: ${(fault as Error).message}.`, { isProblem: true });
    }
    try {
      await navigator.clipboard.writeText(link);
      announce('Link copied. It holds the whole program.', { link });
    } catch {
      announce('Copy this link. It holds the whole program.', { link });
      byId<HTMLInputElement>('banner-link').select();
    }
  }

  private go(fragment: string): void {
    history.pushState(null, '', withoutFragment() + fragment);
    this.open();
  }

  private openDraft(): void {
    const stored = storedDraft();
    let program: Program = { source: WELCOME, dialect: '3.13' };
    try {
      if (stored !== null) program = decodeDraft(stored);
    } catch (fault) {
      announce(`Your draft can't be opened: ${(fault as Error).message}. Editing replaces it.`, { isProblem: true });
    }
    this.show(program);
  }
}
