import { expect } from 'vitest';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { applyEdits } from '../../../server/src/problem/text';

export function modelOf(file) {
  const { model, diagnostics } = readJsonProblem(typeof file === 'string' ? file : JSON.stringify(file));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return model;
}

/** The text without its marks, and the span between « and ». */
export function unmark(marked) {
  return {
    text: marked.replace(/[«»]/g, ''),
    span: { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 },
  };
}

/** The one diagnostic of a text, which must lie just at the marks. */
export function soleDiagnostic(marked, ignored = []) {
  const { text, span } = unmark(marked);
  const { diagnostics, model } = readJsonProblem(text);
  const found = diagnostics.filter(({ code }) => !ignored.includes(code));
  const shown = found.map(({ span }) =>
    applyEdits(text, [{ span, text: `«${text.slice(span.start, span.end)}»` }]),
  );
  expect(shown, found.map(({ message }) => message).join('\n')).toEqual([marked]);
  expect(found[0].span).toEqual(span);
  expect(model === null).toBe(found[0].severity === 'error');
  return { ...found[0], fixed: (found[0].fixes ?? []).map((fix) => applyEdits(text, fix.edits())) };
}

export function errorsIn(text) {
  return readJsonProblem(text).diagnostics.filter(({ severity }) => severity === 'error');
}
