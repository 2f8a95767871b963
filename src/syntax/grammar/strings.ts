import type * as ast from '../ast.ts';
import { decodeEscapes, joinStrings, stringValue } from '../literals.ts';
import type { Token } from '../tokens/token.ts';
import { Cursor } from './cursor.ts';

type Text = ast.Constant & { value: ast.StringValue };
type Part = Text | ast.FormattedValue;

function constant<V extends ast.ConstantValue>(value: V, first: ast.Span, last = first, stringKind: 'u' | null = null) {
  const { line, col } = first;
  return { kind: 'Constant' as const, value, stringKind, line, col, endLine: last.endLine, endCol: last.endCol };
}

function joinTexts(texts: Text[]): Text {
  if (texts.length === 1) return texts[0];
  return constant(joinStrings(texts.map((text) => text.value)), texts[0], texts.at(-1), texts[0].stringKind);
}

/** Joins neighbouring texts and drops empty ones. */
function mergeParts(parts: Part[]): Part[] {
  const merged: Part[] = [];
  let run: Text[] = [];
  for (const part of [...parts, null]) {
    if (part?.kind === 'Constant') {
      run.push(part);
      continue;
    }
    if (run.some((text) => text.value.value !== '')) merged.push(joinTexts(run));
    if (part !== null) merged.push(part);
    run = [];
  }
  return merged;
}

/** String literals, their implicit concatenation, and f-strings. */
export abstract class StringGrammar extends Cursor {
  protected abstract yieldOrExpressions(): ast.Expr | null;

  protected strings(): ast.Expr | null {
    const start = this.peek();
    const parts: Part[] = [];
    let literals = 0;
    let bytesLiterals = 0;
    let isFormatted = false;
    for (let token = start; ; token = this.peek(), literals++) {
      if (token.type === 'STRING') {
        this.index++;
        const prefix = token.text.slice(0, token.text.indexOf(token.text[token.text.length - 1]));
        const isBytes = prefix !== '' && /b/i.test(prefix);
        if (isBytes) bytesLiterals++;
        parts.push(constant(this.literal(token, prefix, isBytes), token, token, prefix === 'u' ? 'u' : null));
      } else if (token.type === 'FSTRING_START' && this.fstring(parts)) isFormatted = true;
      else break;
    }
    if (literals === 0) return null;
    if (bytesLiterals > 0 && bytesLiterals < literals) throw this.errorHere('cannot mix bytes and nonbytes literals');
    if (isFormatted) return this.finish(start, { kind: 'JoinedStr', values: mergeParts(parts) });
    const text = joinTexts(parts as Text[]);
    if (bytesLiterals === 0) return text;
    return constant({ type: 'bytes', value: Uint8Array.from(text.value.value, (byte) => byte.charCodeAt(0)) }, text);
  }

  protected literal(token: Token, prefix: string, isBytes: boolean): ast.StringValue {
    const { text } = token;
    const isTriple = text.length >= prefix.length + 6 && text[prefix.length] === text[prefix.length + 1];
    const body = isTriple ? text.slice(prefix.length + 3, -3) : text.slice(prefix.length + 1, -1);
    if (isBytes && /[^\0-\x7f]/.test(body))
      throw this.errorAt('bytes can only contain ASCII literal characters', token);
    return this.decode(token, body, prefix !== '' && /r/i.test(prefix), isBytes);
  }

  private decode(token: Token, body: string, isRaw: boolean, isBytes: boolean): ast.StringValue {
    if (isRaw || !body.includes('\\')) return stringValue(body);
    token.decoded ??= decodeEscapes(body, isBytes, {
      lookupCharacterName: (name) => this.options.lookupCharacterName?.(name),
      warn: (message) => {
        // In an f-string, the tokenizer has already warned about a backslash before a brace.
        if (this.diagnosing || (token.type !== 'STRING' && /[{}]'$/.test(message))) return;
        this.options.warn?.('SyntaxWarning', message, token.line, token);
      },
      fail: (message) => {
        throw this.errorHere(message);
      },
    });
    return token.decoded;
  }

  /** Adds an f-string's parts, if it is well formed. */
  private fstring(parts: Part[]): boolean {
    const { index } = this;
    const isRaw = /r/i.test(this.take().text);
    const pieces = this.fstringPieces(isRaw);
    if (!this.accept('FSTRING_END')) return this.reset(index) ?? false;
    for (const part of this.decodePieces(pieces, isRaw)) parts.push(part);
    return true;
  }

  private fstringPieces(isRaw: boolean): (Token | Part)[] {
    const pieces: (Token | Part)[] = [];
    for (;;) {
      const more = this.at('FSTRING_MIDDLE') ? [this.take()] : this.at('{') ? this.replacementField(isRaw) : null;
      if (more === null) return pieces;
      pieces.push(...more);
    }
  }

  private decodePieces(pieces: (Token | Part)[], isRaw: boolean): Part[] {
    return pieces
      .map((piece) => ('kind' in piece ? piece : constant(this.decode(piece, piece.text, isRaw, false), piece)))
      .filter((part) => part.kind !== 'Constant' || part.value.value !== '');
  }

  /** The source of `{value = }` from the brace on, without comments. */
  private debugText(openIndex: number): Text {
    const { source } = this.tokenizer;
    let text = '';
    for (let index = openIndex; index < this.index; index++) {
      const token = this.tokens[index];
      const piece = source.slice(token.start, this.tokens[index + 1].start);
      text += piece.slice(0, token.text.length) + piece.slice(token.text.length).replace(/#.*/g, '');
    }
    const [open, next] = [this.tokens[openIndex], this.peek()];
    const span = { line: open.line, col: open.endCol, endLine: next.line, endCol: next.col };
    return constant(stringValue(text.slice(1)), span);
  }

  /** Gives up on a replacement field, with a message in the second pass. */
  private badField(index: number, problem: string): null {
    if (this.diagnosing) throw this.errorHere(`f-string: ${problem}`, 'SyntaxError', this.peek());
    return this.reset(index);
  }

  private replacementField(isRaw: boolean): Part[] | null {
    const { index } = this;
    const open = this.take();
    if (this.atAny('=', '!', ':', '}')) {
      return this.badField(index, `valid expression required before '${this.peek().type}'`);
    }
    const value = this.yieldOrExpressions();
    if (value === null) return this.badField(index, "expecting a valid expression after '{'");
    const isDebug = this.accept('=') !== null;
    if (!this.atAny('!', ':', '}'))
      return this.badField(index, `expecting ${isDebug ? '' : "'=', or "}'!', or ':', or '}'`);
    const parts: Part[] = isDebug ? [this.debugText(index)] : [];
    const mark = this.accept('!');
    const letter = mark && this.accept('NAME');
    if (mark !== null) {
      const isMissing = letter === null && this.atAny(':', '}');
      if (letter === null) return this.badField(index, `${isMissing ? 'missing' : 'invalid'} conversion character`);
      if (letter.start !== mark.start + 1) {
        throw this.errorAt('f-string: conversion type must come right after the exclamanation mark', mark, letter);
      }
      if (!this.atAny(':', '}')) return this.badField(index, "expecting ':' or '}'");
    }
    const colon = this.accept(':');
    const values = colon && mergeParts(this.decodePieces(this.fstringPieces(isRaw), isRaw));
    const format_spec = colon && values && this.finish(colon, { kind: 'JoinedStr', values });
    if (!this.accept('}')) return this.badField(index, "expecting '}', or format specs");
    if (letter !== null && !/^[sra]$/.test(letter.text)) {
      throw this.errorAt(`f-string: invalid conversion character '${letter.text}': expected 's', 'r', or 'a'`, letter);
    }
    const conversion = (letter?.text ?? (isDebug && colon === null ? 'r' : null))?.charCodeAt(0) ?? -1;
    parts.push(this.finish(open, { kind: 'FormattedValue', value, conversion, format_spec }));
    return parts;
  }
}
