import * as vscode from 'vscode';
import type { LanguageServer } from '../languageServer';
import { BrowserPreviews } from './browserPreviews';
import { Preview, queryFile } from './preview';

const VIEW_TYPE = 'turtle12.preview';

/** The commands that open and steer the one preview. */
export function registerPreview(extensionUri: vscode.Uri, server: LanguageServer): vscode.Disposable[] {
  let current: Preview | undefined;
  const inBrowser = new BrowserPreviews(server);

  function adopt(panel: vscode.WebviewPanel): Preview {
    current?.panel.dispose();
    const preview = new Preview(panel, extensionUri, server);
    setCurrent(preview);
    panel.onDidDispose(() => setCurrent(undefined));
    return preview;
  }

  function setCurrent(preview: Preview | undefined): void {
    current = preview;
    void vscode.commands.executeCommand('setContext', 'turtle12.previewOpen', preview !== undefined);
  }

  function open(): Preview {
    if (!current) {
      const placement = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      return adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, 'Preview', placement, { retainContextWhenHidden: true }),
      );
    }
    const { viewColumn } = current.panel;
    const wouldCoverEditor = viewColumn === vscode.window.activeTextEditor?.viewColumn;
    current.panel.reveal(wouldCoverEditor ? vscode.ViewColumn.Beside : viewColumn, true);
    return current;
  }

  return [
    vscode.commands.registerCommand('turtle12.openPreview', async (uri?: unknown) => {
      const document = await commandDocument(uri);
      open().show(document);
    }),
    inBrowser,
    vscode.commands.registerCommand('turtle12.openPreviewInBrowser', () =>
      inBrowser.open(vscode.window.activeTextEditor),
    ),
    vscode.commands.registerCommand('turtle12.switchReification', () => current?.post({ type: 'switchReification' })),
    vscode.commands.registerCommand('turtle12.toggleFullIris', () => current?.post({ type: 'toggleFullIris' })),
    vscode.commands.registerCommand('turtle12.openQuery', async ({ uri, query }: { uri: string; query: string }) => {
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
      const preview = open();
      preview.show(document);
      preview.post({ type: 'openQuery', query });
    }),
    vscode.commands.registerCommand('turtle12.runQuery', async (uri?: unknown) => {
      const document = await commandDocument(uri);
      if (document?.languageId === 'sparql') open().post({ type: 'runQueryFile', file: queryFile(document) });
      else void vscode.window.showInformationMessage('Open a .rq file to run it.');
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel) {
        adopt(panel);
        return Promise.resolve();
      },
    }),
  ];
}

/** A title-bar button passes its editor's URI and a lens its text; the palette and keys pass nothing. */
async function commandDocument(uri: unknown): Promise<vscode.TextDocument | undefined> {
  if (typeof uri === 'string') return vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  return uri instanceof vscode.Uri ? vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
}
