export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Where the bytes last hold a signature that is written a character to a byte, or -1. */
export function lastIndexOfSignature(bytes: Uint8Array, signature: string): number {
  const codes = Array.from(signature, (character) => character.charCodeAt(0));
  let at = bytes.length - codes.length;
  const isHere = (code: number, offset: number): boolean => bytes[at + offset] === code;
  while (at >= 0 && !(bytes[at] === codes[0] && codes.every(isHere))) at--;
  return Math.max(at, -1);
}
