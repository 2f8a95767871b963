// `_string`: the template parser of `str.format`, for `string.Formatter`.
import {
  type Converter,
  def,
  defineModule,
  FieldNameReader,
  iteratorType,
  None,
  PyIterator,
  type Str,
  strValue,
  TemplateReader,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../runtime/index.ts';

class ParserIterator extends PyIterator {
  constructor(private readonly read: () => Value | undefined) {
    super();
  }

  next(): Value | undefined {
    return this.read();
  }
}

iteratorType('formatteriterator', ParserIterator);

const asTemplate: Converter<Str> = (value) => {
  const text = strValue(value);
  if (text === undefined) throw typeError(`expected str, got ${typeName(value)}`);
  return text;
};

function parseTemplate(template: Str): Value {
  const reader = new TemplateReader(template);
  return new ParserIterator(() => {
    const part = reader.next();
    if (part === undefined) return undefined;
    return tuple(part.literal, part.name ?? None, part.name === undefined ? None : part.spec, part.conversion ?? None);
  });
}

function splitFieldName(name: Str): Value {
  const reader = new FieldNameReader(name);
  const steps = new ParserIterator(() => {
    const step = reader.next();
    return step && tuple(step.isAttribute, step.key);
  });
  return tuple(reader.first, steps);
}

export const string = defineModule('_string', 'Parses format templates.', (module) => {
  module.functions(
    def('formatter_parser(template, /)', 'Iterate over the literals and fields.', [asTemplate], parseTemplate),
    def('formatter_field_name_split(name, /)', 'Split the name of a field into steps.', [asTemplate], splitFieldName),
  );
});
