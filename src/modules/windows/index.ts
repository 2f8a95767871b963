/** The native modules of a Windows host, where `nt` stands in place of `posix`. Only the command has them. */
import { asInt32, asText, def, defineModule, makeStr, type NativeModule, valueError } from '../../runtime/index.ts';
import { REPARSE_TAGS } from '../posix/windows-status.ts';
import { nt } from './nt.ts';

const LCMAP_LOWERCASE = 0x100;
const LCMAP_UPPERCASE = 0x200;

/** Windows maps each character by itself, so the length never changes. */
function mapCase(text: string, flags: number): string {
  if (flags !== LCMAP_LOWERCASE && flags !== LCMAP_UPPERCASE) throw valueError('unsupported flags');
  return text.replace(/./gsu, (character) => {
    const mapped = flags === LCMAP_LOWERCASE ? character.toLowerCase() : character.toUpperCase();
    return mapped.length === character.length ? mapped : character;
  });
}

const winapi = defineModule('_winapi', 'The little of the Windows API that paths need.', (module) => {
  module.values({ LOCALE_NAME_INVARIANT: '', LCMAP_LOWERCASE, LCMAP_UPPERCASE });
  module.functions(
    def('LCMapStringEx(locale, flags, src)', 'Change the case of text.', [asText, asInt32, asText], (_, flags, text) =>
      makeStr(mapCase(text, flags)),
    ),
  );
});

const stat = defineModule('_stat', 'What the stat module has only on Windows.', (module) =>
  module.values(REPARSE_TAGS),
);

type Modules = Readonly<Record<string, () => NativeModule>>;

export function withWindowsModules({ posix: _, ...others }: Modules): Modules {
  return { ...others, nt: () => nt, _winapi: () => winapi, _stat: () => stat };
}
