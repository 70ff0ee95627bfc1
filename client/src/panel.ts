import { randomBytes } from 'node:crypto';
import { TabInputWebview, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import { columnOf, fileNameOf } from './source';

export const PANEL_TYPE = 'farkas.result';

/** With the other results if there are any, and otherwise beside the file. */
function resultColumn(uri: Uri): ViewColumn {
  const source = columnOf(uri);
  const results = window.tabGroups.all.find(
    ({ tabs, viewColumn }) =>
      viewColumn !== source &&
      tabs.some(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(PANEL_TYPE)),
  );
  return results?.viewColumn ?? ViewColumn.Beside;
}

export function createPanel(uri: Uri): WebviewPanel {
  const where = { viewColumn: resultColumn(uri), preserveFocus: true };
  return window.createWebviewPanel(PANEL_TYPE, `Result: ${fileNameOf(uri)}`, where, {
    enableFindWidget: true,
  });
}

/** Loads the page into a new or a restored panel. */
export function loadPanel(panel: WebviewPanel, extension: Uri): void {
  const { webview } = panel;
  const assets = Uri.joinPath(extension, 'dist');
  const address = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(assets, name));
  const nonce = randomBytes(16).toString('base64');
  panel.iconPath = Uri.joinPath(extension, 'media/icon.png');
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Farkas result</title>
<link rel="stylesheet" href="${address('panel.css')}">
</head>
<body>
<div id="root"></div>
<script nonce="${nonce}" src="${address('panel.js')}"></script>
</body>
</html>`;
}
