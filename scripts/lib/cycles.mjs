// Finds import cycles. In one, the order in which the files run depends on which is imported first.
import { valueImports } from './layers.mjs';

const within = (folder, names) => names.split(' ').map((name) => `${folder}${name}.ts`);

/** The cycles that may exist. Each must lie wholly among the files or folders of one entry. */
const ALLOWED_CYCLES = [
  // The lowering recurses as the grammar does.
  ['src/compiler/lowering/'],
  // So do the specialiser's rules.
  ['src/specializer/rules/'],
  // The object model is circular: a type has a dict, a dict compares keys through types, and an error has a type.
  ['src/runtime/core/'],
  // `|` on either kind of alias makes a union, whose members may be aliases. A type alias's parameters are variables.
  within('src/runtime/types/objects/', 'union generic-alias type-alias type-variables'),
  // Importing may load `importlib`, which is itself imported, and which then takes over importing.
  within('src/runtime/system/imports/', 'load importlib library-importer'),
  // Python 2's types convert to and from each other, and pickle through a module that is made of all of them.
  ['src/python2/'],
];

/** The groups of files in which each file imports every other, directly or not. This is Tarjan's algorithm. */
function cyclesIn(imports) {
  const ranks = new Map();
  const stack = [];
  const cycles = [];
  function visit(file) {
    const rank = stack.push(file) - 1;
    ranks.set(file, rank);
    const reached = (imports.get(file) ?? []).map((target) => ranks.get(target) ?? visit(target));
    const lowest = Math.min(rank, ...reached);
    if (lowest < rank) return lowest;
    const group = stack.splice(rank);
    for (const member of group) ranks.set(member, Number.POSITIVE_INFINITY);
    if (group.length > 1) cycles.push(group.sort());
    return lowest;
  }
  for (const file of imports.keys()) if (!ranks.has(file)) visit(file);
  return cycles;
}

/** One message for each cycle that isn't allowed. `sources` has the text of each file, by its path in the project. */
export function cycleFaults(sources) {
  const imports = new Map([...sources].map(([file, source]) => [file, valueImports(file, source)]));
  const isAllowed = (cycle) =>
    ALLOWED_CYCLES.some((places) => cycle.every((file) => places.some((place) => file.startsWith(place))));
  return cyclesIn(imports)
    .filter((cycle) => !isAllowed(cycle))
    .map((cycle) => `${cycle.join(', ')}: import each other, and scripts/lib/cycles.mjs gives no reason for that`);
}
