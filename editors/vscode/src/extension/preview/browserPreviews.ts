import * as vscode from 'vscode';
import type { LanguageServer } from '../languageServer';
import { messageOf, withoutLinks } from '../notifications';
import { isServed, selectedRange } from './sourceTracker';

/** Has the server show documents in a browser, and tells it where their cursors are. */
export class BrowserPreviews implements vscode.Disposable {
  private readonly previewed = new Set<string>();
  private readonly listener = vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.report(textEditor));

  constructor(private readonly server: LanguageServer) {}

  async open(editor: vscode.TextEditor | undefined): Promise<void> {
    if (!editor || !isServed(editor.document)) {
      return void vscode.window.showInformationMessage('Open a Turtle, TriG, N-Triples or N-Quads file to preview it.');
    }
    const uri = editor.document.uri.toString();
    try {
      const params = { command: 'turtle12.preview.browser', arguments: [{ uri }] };
      await this.server.request('workspace/executeCommand', params);
    } catch (error) {
      return void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
    this.previewed.add(uri);
    this.report(editor);
  }

  dispose(): void {
    this.listener.dispose();
  }

  private report({ document, selection }: vscode.TextEditor): void {
    const uri = document.uri.toString();
    if (!this.previewed.has(uri)) return;
    const { line, character } = selection.active;
    const params = { textDocument: { uri }, position: { line, character }, selection: selectedRange(selection) };
    this.server.notify('turtle12/cursor', params);
  }
}
