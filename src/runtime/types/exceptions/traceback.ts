import {
  asInt32,
  asValue,
  defineType,
  instanceOf,
  None,
  PyFrame,
  PyList,
  PyTraceback,
  tracebackType,
  typeError,
  typeName,
  valueError,
} from '../../define/index.ts';

export function tracebackLine(traceback: PyTraceback): number {
  return traceback.line ?? traceback.position.line;
}

defineType<PyTraceback>(tracebackType, {
  doc: 'One frame that an exception passed through.',
  members(m) {
    m.construct(
      'traceback(tb_next, tb_frame, tb_lasti, tb_lineno)',
      'Make a traceback.',
      [asValue, instanceOf(PyFrame), asInt32, asInt32],
      (_, next, frame, offset, line) => {
        if (next !== None && !(next instanceof PyTraceback))
          throw typeError(`expected traceback object or None, got '${typeName(next)}'`);
        const traceback = new PyTraceback(next instanceof PyTraceback ? next : undefined, frame, offset / 2);
        if (line !== -1) traceback.line = line;
        return traceback;
      },
    );
    m.field('tb_frame', (self) => self.frame);
    m.field('tb_lasti', (self) => self.site * 2);
    m.property('tb_lineno', tracebackLine);
    m.property(
      'tb_next',
      (self) => self.next ?? None,
      (self, value) => {
        if (value === undefined) throw typeError("can't delete tb_next attribute");
        const next = value instanceof PyTraceback ? value : undefined;
        if (next === undefined && value !== None)
          throw typeError(`expected traceback object, got '${typeName(value)}'`);
        for (let link = next; link !== undefined; link = link.next)
          if (link === self) throw valueError('traceback loop detected');
        self.next = next;
      },
    );
    m.method(
      '__dir__()',
      'The attribute names.',
      [],
      () => new PyList(['tb_frame', 'tb_next', 'tb_lasti', 'tb_lineno']),
    );
  },
});
