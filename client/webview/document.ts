import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Report } from '../../server/src/explain/report';
import { printable } from '../../server/src/problem/text';
import { Standalone } from './report-view';

/**
 * The panel as one HTML file that loads nothing. Its text needs no script; the embedded one draws the pictures.
 * `assets` is the folder of the built panel.
 */
export function reportHtml(report: Report, fileName: string, assets: string = __dirname): string {
  const [script, style] = ['panel.js', 'panel.css'].map((name) => readFileSync(join(assets, name), 'utf8'));
  // A repair's edits can hold much of the user's file, and the page does not show them.
  const props = { report: { ...report, repair: null }, fileName };
  const hash = createHash('sha256').update(script).digest('base64');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${renderToString(h('title', null, `${printable(fileName)}: ${report.title}`))}
<style>${style}</style>
</head>
<body class="standalone">
<div id="root">${renderToString(h(Standalone, props))}</div>
<script type="application/json" id="report">${JSON.stringify(props).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
