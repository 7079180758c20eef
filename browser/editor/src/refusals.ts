/** Tokens of the right shape that the built-in dialects still cannot read, such as `1/0`. */

const CHARACTER_NAME =
  /^(?:alarm|backspace|delete|escape|newline|null?|return|space|tab|altmode|linefeed|page|rubout)$/i;

function isCharacterCode(hexadecimal: string): boolean {
  const code = parseInt(hexadecimal, 16);
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

function hasHalfOfAPair(literal: string): boolean {
  const decoded = literal.replace(/\\u([0-9a-fA-F]{4})|\\./gs, (_, unit?: string) =>
    unit ? String.fromCharCode(parseInt(unit, 16)) : " ",
  );
  return /\p{Surrogate}/u.test(decoded);
}

function hasBadEscape(literal: string): boolean {
  const escapes = [...literal.matchAll(/\\(?:([xX])(?:([0-9a-fA-F]+);)?|.)/gs)];
  return (
    hasHalfOfAPair(literal) || escapes.some(([, x, code]) => x && !isCharacterCode(code ?? ""))
  );
}

function isNoCharacter(literal: string): boolean {
  const name = literal.slice(2);
  if (/^x[0-9a-f]+$/i.test(name)) return !isCharacterCode(name.slice(1));
  return !/^.$/su.test(name) && !CHARACTER_NAME.test(name);
}

function hasNoValue(number: string): boolean {
  const isExact = /^(?:#[bodx])?#e/i.test(number);
  return /\/0+(?:$|[-+@i])/i.test(number) || (isExact && /(?:inf|nan)\.0/i.test(number));
}

/** By the name of the Python function that each one imitates. */
export const REFUSALS: Record<string, (text: string) => boolean> = {
  "interpreter.syntax.strings.read_string": hasHalfOfAPair,
  "interpreter.dialects.scheme.spelling.unquote": hasBadEscape,
  "interpreter.dialects.scheme.spelling.read_character": isNoCharacter,
  "interpreter.dialects.scheme.syntax._read_number": hasNoValue,
};
