import type { Inline, Paragraph, Prose, Reference } from './report';

export { counted } from '../formats/sdpa/words';

/** A number as people write it: no trailing zeros, and an exponent only when it is large or small. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 10 ** Math.max(digits, 6));
  return plain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export function formatError(error: number): string {
  return formatNumber(error, 2);
}

/** Shows as 0 what is only the solver's rounding beside numbers of size `scale`. A 1 beside 1e9 stays. */
export function formatBeside(value: number, scale: number, digits = 6): string {
  return Math.abs(value) < Math.min(scale, 1) * 10 ** -(digits + 1) ? '0' : formatNumber(value, digits);
}

/** A template whose holes may hold references: prose`No ${name} satisfies it`. */
export function prose(pieces: TemplateStringsArray, ...holes: (Inline | Prose | number)[]): Prose {
  const inlines: Inline[] = [];
  const add = (inline: Inline): void => {
    const last = inlines.at(-1);
    if (typeof inline === 'string' && typeof last === 'string') inlines[inlines.length - 1] = last + inline;
    else if (inline !== '') inlines.push(inline);
  };
  pieces.forEach((piece, index) => {
    add(piece);
    for (const inline of [holes[index] ?? ''].flat()) add(typeof inline === 'number' ? `${inline}` : inline);
  });
  return inlines;
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly Inline[], most = 8): Prose {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.flatMap((item, i) => (i === 0 ? [item] : [i === shown.length - 1 ? ' and ' : ', ', item]));
}

export function plainText(text: Prose, show = ({ name }: Reference): string => `\`${name}\``): string {
  return text.map((inline) => (typeof inline === 'string' ? inline : show(inline))).join('');
}

export function paragraph(text: Prose | string): Paragraph {
  return { kind: 'paragraph', text: typeof text === 'string' ? [text] : text };
}

export function warning(text: Prose | string): Paragraph {
  return { ...paragraph(text), warning: true };
}
