import { Parser } from '../grammar/parser.ts';

export class DiagnosingParser extends Parser {
  protected override diagnosing = true;
}
