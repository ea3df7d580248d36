import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The page is a fixed shell: all of the user's text reaches it in messages, never as HTML. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomBytes(16).toString('hex');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; worker-src blob:`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <title>Turtle preview</title>
    <link rel="stylesheet" href="${asset('webview.css')}">
  </head>
  <body><script nonce="${nonce}" src="${asset('webview.js')}"></script></body>
</html>`;
}
