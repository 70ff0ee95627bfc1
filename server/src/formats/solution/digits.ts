/** The most characters that `putDouble` writes. */
export const LONGEST_DOUBLE = 25;

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const PLUS = 43;
const LETTER_E = 101;
/** Only exponents of two digits are worth the quick way. */
const WIDEST = 99;
/** Splits a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** Powers of ten as sums of two doubles, filled in as they are needed. */
const powers = new Float64Array(4 * (WIDEST + 10));

function fillPower(at: number, exponent: number): void {
  const power = 10n ** BigInt(Math.abs(exponent));
  // In this unit, a small power is a whole number too.
  const unit = exponent < 0 ? 2 ** 1000 : 1;
  const exact = exponent < 0 ? BigInt(unit) / power : power;
  powers[at] = Number(`1e${exponent}`);
  powers[at + 1] = Number(exact - BigInt(powers[at] * unit)) / unit;
}

/** a · b less its rounded value. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The characters of 0000 to 9999, four to a word. */
const QUADS = new Int32Array(10_000);
for (let k = 0; k < QUADS.length; k++)
  QUADS[k] = k === 0 ? 0x30303030 : (QUADS[(k / 10) | 0] << 8) | (ZERO + (k % 10));

/** Each of these writes at `at`, and returns where it stopped. The text must be ASCII. */
export function putText(out: DataView, at: number, text: string): number {
  for (let k = 0; k < text.length; k++) out.setUint8(at + k, text.charCodeAt(k));
  return at + text.length;
}

function putEightDigits(out: DataView, at: number, whole: number): number {
  const high = (whole / 10_000) | 0;
  out.setInt32(at, QUADS[high]);
  out.setInt32(at + 4, QUADS[whole - 10_000 * high]);
  return at + 8;
}

/** With 17 significant digits, which read back as the same double. Several times as quick as `String`. */
export function putDouble(out: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  const magnitude = Math.floor(Math.log10(size));
  if (!(Math.abs(magnitude) <= WIDEST) || value === (value | 0)) return putText(out, at, `${value}`);
  const exponent = magnitude | 0;
  const place = 2 * (WIDEST + 9 - exponent);
  if (powers[place] === 0) fillPower(place, 8 - exponent);

  // size · 10^(8 − exponent) has nine digits before the point, and eight more are taken from after it.
  const scaled = size * powers[place];
  const first = Math.floor(scaled);
  const fraction = scaled - first + (productError(size, powers[place]) + size * powers[place + 1]);
  const last = Math.round(fraction * 1e8);
  // Beside a round number the logarithm or the first digits can be off by one.
  if (first < 1e8 || first >= 1e9 || last < 0 || last >= 1e8) return putText(out, at, `${value}`);

  if (value < 0) out.setUint8(at++, MINUS);
  const leading = (first / 1e8) | 0;
  out.setUint8(at, ZERO + leading);
  out.setUint8(at + 1, POINT);
  at = putEightDigits(out, putEightDigits(out, at + 2, (first - 1e8 * leading) | 0), last | 0);
  out.setInt32(at, QUADS[Math.abs(exponent)]);
  out.setUint8(at, LETTER_E);
  out.setUint8(at + 1, exponent < 0 ? MINUS : PLUS);
  return at + 4;
}
