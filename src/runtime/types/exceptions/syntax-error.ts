import {
  defineType,
  Exc,
  makeStr,
  type PyException,
  S,
  strText,
  textValue,
  toArray,
  typeError,
} from '../../define/index.ts';
import { declareFields, declareInit, fieldOf, setFields } from './fields.ts';
import { declareMessage, messageOf } from './kinds.ts';

defineType<PyException>(Exc.SyntaxError, {
  doc: 'The source is not valid Python.',
  slots: {
    __str__(self) {
      const filename = textValue(fieldOf(self, 'filename'));
      const line = fieldOf(self, 'lineno');
      const place: string[] = [];
      if (filename !== undefined)
        place.push(filename.slice(filename.lastIndexOf(S.interpreter.host.isWindows ? '\\' : '/') + 1));
      if (typeof line === 'number' || typeof line === 'bigint') place.push(`line ${line}`);
      return makeStr(strText(messageOf(self)) + (place.length === 0 ? '' : ` (${place.join(', ')})`));
    },
  },
  members(m) {
    declareInit(m, (self, args) => {
      if (args.length >= 1) setFields(self, { msg: args[0] });
      if (args.length !== 2) return;
      const details = toArray(args[1]);
      const count = details.length;
      if (count < 4 || count > 6) {
        throw typeError(`function takes ${count < 4 ? 'at least 4' : 'at most 6'} arguments (${count} given)`);
      }
      const [filename, lineno, offset, text, endLine, endOffset] = details;
      setFields(self, { filename, lineno, offset, text, end_lineno: endLine, end_offset: endOffset });
      if (count === 5) throw typeError('end_offset must be provided when end_lineno is provided');
    });
    declareMessage(m);
    declareFields(m, 'filename', 'lineno', 'offset', 'text', 'end_lineno', 'end_offset', 'print_file_and_line');
  },
});
