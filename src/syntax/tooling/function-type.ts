/** `ast.parse(..., mode='func_type')`: a signature as a type comment writes it, such as `(int, *str) -> bool`. */
import type { Expr, Mod } from '../ast.ts';
import { Parser } from '../grammar/parser.ts';
import type { Dialect } from '../parse.ts';
import { Tokenizer } from '../tokens/tokenizer.ts';

class FunctionTypeParser extends Parser {
  override parse(): Mod {
    this.expect('(');
    let stars = '';
    const argtypes = this.items((): Expr | null => {
      const own = (this.accept('*') ?? this.accept('**'))?.text ?? '';
      if (stars !== '' && own.length <= stars.length) return null;
      stars = own;
      return this.expression();
    });
    if (argtypes === null && stars !== '') this.need(null);
    this.expect(')');
    this.expect('->');
    const returns = this.need(this.expression());
    while (this.accept('NEWLINE'));
    this.expect('ENDMARKER');
    // This root goes only to the `ast` module, never to the compiler.
    return { kind: 'FunctionType', argtypes: argtypes ?? [], returns } as unknown as Mod;
  }
}

export const FUNCTION_TYPE: Dialect = { Tokenizer, Parser: FunctionTypeParser };
