export type Encoding =
  'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16le-bom' | 'utf-16be' | 'utf-16be-bom' | 'latin-1';

export interface DecodedText {
  /** Without its byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

const MARK = '\ufeff';
const SAMPLE_BYTES = 4096;

/** Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character. */
function utf16Kind(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le-bom';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be-bom';
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let k = 0; k < 2 * pairs; k += 2) {
    if (bytes[k] !== 0 && bytes[k + 1] === 0) little++;
    if (bytes[k] === 0 && bytes[k + 1] !== 0) big++;
  }
  if (2 * little > pairs) return 'utf-16le';
  return 2 * big > pairs ? 'utf-16be' : null;
}

/** Never fails: bytes that are neither UTF-16 nor UTF-8 are Latin-1, which gives them back unchanged. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = utf16Kind(bytes);
  if (wide) {
    const units = buffer.subarray(wide.endsWith('bom') ? 2 : 0, bytes.length & ~1);
    const text = (wide.includes('be') ? Buffer.from(units).swap16() : units).toString('utf16le');
    // Half a character means that the file was cut short, which must not pass unseen.
    return { text: bytes.length % 2 === 1 ? `${text}\ufffd` : text, encoding: wide };
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = buffer.toString('utf8', marked ? 3 : 0);
  if (marked) return { text, encoding: 'utf-8-bom' };
  if (!text.includes('\ufffd') || buffer.equals(Buffer.from(text))) return { text, encoding: 'utf-8' };
  return { text: buffer.toString('latin1'), encoding: 'latin-1' };
}

/** The inverse of `decodeText`. Text that Latin-1 cannot hold is written as UTF-8. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding.endsWith('bom') ? MARK + text : text;
  if (encoding.startsWith('utf-16le')) return Buffer.from(marked, 'utf16le');
  if (encoding.startsWith('utf-16be')) return Buffer.from(marked, 'utf16le').swap16();
  return Buffer.from(marked, encoding === 'latin-1' && !/[\u0100-\uffff]/.test(text) ? 'latin1' : 'utf8');
}
