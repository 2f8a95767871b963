/** `gc`. The JavaScript engine can't list or count objects, and the settings are kept but don't steer it. */
import {
  asInt32,
  asRest,
  asValue,
  attempt,
  call2,
  collectGarbage,
  def,
  defineModule,
  dictOf,
  type NativeModule,
  None,
  notImplementedError,
  optional,
  PyList,
  reportUnraisable,
  tuple,
  type Value,
  valueError,
} from '../runtime/index.ts';

const GENERATIONS = 3;

export const gcModule: NativeModule = defineModule('gc', "The garbage collector's settings.", (module) => {
  const callbacks = new PyList([]);
  const collections = [0, 0, 0];
  const settings = { isEnabled: true, debug: 0, thresholds: [2000, 10, 10] };

  function change(changes: Partial<typeof settings>): Value {
    Object.assign(settings, changes);
    return None;
  }

  function collect(generation = GENERATIONS - 1): number {
    if (generation < 0 || generation >= GENERATIONS) throw valueError('invalid generation');
    collections[generation]++;
    for (const phase of ['start', 'stop']) {
      if (phase === 'stop') collectGarbage();
      for (const callback of callbacks.toArray()) {
        attempt(
          () => call2(callback, phase, dictOf({ generation, collected: 0, uncollectable: 0 })),
          (exception) => reportUnraisable(exception, callback, undefined),
        );
      }
    }
    return 0;
  }

  for (const name of ['get_objects', 'get_referrers', 'get_referents', 'is_tracked']) {
    module.functions(
      def(`${name}(*args)`, 'Not available.', [asRest], () => {
        throw notImplementedError(`gc.${name}() is not available: the JavaScript engine manages Voom's memory`);
      }),
    );
  }
  module.functions(
    def('collect(generation=2)', 'Free what is unreachable.', [optional(asInt32)], collect),
    def('enable()', 'Set the flag that isenabled reads.', [], () => change({ isEnabled: true })),
    def('disable()', 'Clear the flag that isenabled reads.', [], () => change({ isEnabled: false })),
    def('isenabled()', 'Tell whether enable was called last.', [], () => settings.isEnabled),
    def('set_debug(flags, /)', 'Set the debugging flags.', [asInt32], (debug) => change({ debug })),
    def('get_debug()', 'Give the debugging flags.', [], () => settings.debug),
    def(
      'set_threshold(threshold0, threshold1=10, threshold2=10, /)',
      'Set the thresholds.',
      [asInt32, optional(asInt32), optional(asInt32)],
      (...given) => change({ thresholds: settings.thresholds.map((old, i) => given[i] ?? old) }),
    ),
    def('get_threshold()', 'Give the thresholds.', [], () => tuple(...settings.thresholds)),
    def('get_count()', 'Count the objects that this module tracks: none.', [], () => tuple(0, 0, 0)),
    def('get_stats()', 'Describe each generation.', [], () => {
      return new PyList(collections.map((count) => dictOf({ collections: count, collected: 0, uncollectable: 0 })));
    }),
    def(
      'is_finalized(obj, /)',
      'Tell whether an object was finalized, which a reachable one never is.',
      [asValue],
      () => false,
    ),
    def('freeze()', 'Freeze the tracked objects, of which there are none.', [], () => None),
    def('unfreeze()', 'Undo freeze.', [], () => None),
    def('get_freeze_count()', 'Count the frozen objects.', [], () => 0),
  );
  module.values({ garbage: new PyList([]), callbacks });
  module.values({ DEBUG_STATS: 1, DEBUG_COLLECTABLE: 2, DEBUG_UNCOLLECTABLE: 4, DEBUG_SAVEALL: 32, DEBUG_LEAK: 38 });
});
