// The flags of the `re` module.

export const enum Flag {
  IgnoreCase = 2,
  Locale = 4,
  Multiline = 8,
  DotAll = 16,
  Unicode = 32,
  Verbose = 64,
  Debug = 128,
  Ascii = 256,
}

export const FLAG_NAMES: Readonly<Record<string, Flag>> = {
  IGNORECASE: Flag.IgnoreCase,
  LOCALE: Flag.Locale,
  MULTILINE: Flag.Multiline,
  DOTALL: Flag.DotAll,
  UNICODE: Flag.Unicode,
  VERBOSE: Flag.Verbose,
  DEBUG: Flag.Debug,
  ASCII: Flag.Ascii,
};
