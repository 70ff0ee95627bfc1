import { MarkupKind } from 'vscode-languageserver-types';
import { sdpaFileOf, type SdpaFile } from '../../formats/sdpa/file';
import type { Span } from '../../problem/text';
import { rangeOf } from '../diagnostics';
import { toTextEdits } from '../edits';
import type { LanguageFeatures } from '../features';
import { formatSdpa } from './format';
import { hoverText } from './hover';
import { folding, inlayHints, matrixSpan, symbols } from './outline';
import { targetAt, type Target } from './target';

/** A cost leads to its matrix, and an entry to its cost. */
function counterpart(file: SdpaFile, target: Target | null): Span | null {
  if (target?.kind === 'cost') return matrixSpan(file, target.index + 1);
  return target?.kind === 'entry' ? (file.header.costs[target.matrix - 1] ?? null) : null;
}

export const sdpaFeatures: LanguageFeatures = {
  hover({ document, reading }, position) {
    const file = sdpaFileOf(reading);
    const target = file && targetAt(file, document.offsetAt(position));
    if (!target) return null;
    return {
      contents: { kind: MarkupKind.Markdown, value: hoverText(file, target) },
      range: rangeOf(document, target.span),
    };
  },

  definition({ document, reading }, position) {
    const file = sdpaFileOf(reading);
    const span = file && counterpart(file, targetAt(file, document.offsetAt(position)));
    return span && rangeOf(document, span);
  },

  symbols({ document, reading }) {
    const file = sdpaFileOf(reading);
    return file ? symbols(document, file) : [];
  },

  folding({ document, reading }) {
    const file = sdpaFileOf(reading);
    return file ? folding(document, file) : [];
  },

  inlayHints({ document, reading }, { start, end }) {
    const file = sdpaFileOf(reading);
    const within = { start: document.offsetAt(start), end: document.offsetAt(end) };
    return file ? inlayHints(document, file, within) : [];
  },

  format({ document, reading }) {
    const file = sdpaFileOf(reading);
    // One missing number shifts all the columns of a dense file.
    if (!file || (file.dense && !reading.model)) return [];
    return toTextEdits(document, formatSdpa(file));
  },
};
