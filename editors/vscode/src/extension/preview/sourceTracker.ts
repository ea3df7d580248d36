import path from 'node:path';
import * as vscode from 'vscode';
import type { Source } from '../../shared/messages';
import type { Location, Range } from '../../shared/protocol';
import { RDF_DOCUMENTS } from '../languageServer';

/** Follows the RDF document that was last active, and its cursor and selection. */
export class SourceTracker implements vscode.Disposable {
  private document?: vscode.TextDocument;
  private cursor = new vscode.Position(0, 0);
  private selection?: Range;
  private moves = 0;
  private versionAtCursor?: number;
  /** Where the preview last sent the cursor. */
  private revealed?: vscode.Position;
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    border: '1px dotted',
    borderColor: new vscode.ThemeColor('editor.findMatchHighlightBorder'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(editor => this.follow(editor?.document)),
    vscode.window.onDidChangeVisibleTextEditors(() => this.followVisibleIfIdle()),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor.document === this.document) this.moveCursor(textEditor.selection);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document === this.document && contentChanges.length > 0) this.onChange();
    }),
    // Changing a document's language closes it and opens it again.
    vscode.workspace.onDidOpenTextDocument(document => {
      if (document === vscode.window.activeTextEditor?.document) this.follow(document);
    }),
    vscode.workspace.onDidCloseTextDocument(document => {
      if (document !== this.document) return;
      this.document = undefined;
      this.onChange();
      this.followVisibleIfIdle();
    }),
  );

  constructor(private readonly onChange: () => void) {
    const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(candidate =>
      isServed(candidate?.document),
    );
    this.document = editor?.document;
    this.versionAtCursor = editor?.document.version;
    this.cursor = editor?.selection.active ?? this.cursor;
    this.selection = editor && selectedRange(editor.selection);
  }

  source(): Source | undefined {
    return (
      this.document && {
        uri: this.document.uri.toString(),
        name: fileName(this.document),
        version: this.document.version,
        cursor: { line: this.cursor.line, character: this.cursor.character },
        selection: this.selection,
        moves: this.moves,
      }
    );
  }

  follow(document: vscode.TextDocument | undefined): void {
    if (!isServed(document)) return;
    this.document = document;
    this.moveCursor(editorOf(document)?.selection ?? new vscode.Selection(0, 0, 0, 0));
  }

  async reveal(location: Location, options: { awayFrom?: vscode.ViewColumn; takeFocus: boolean }): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(location.uri));
    const { start } = document.validateRange(toRange(location.range));
    const { One, Two } = vscode.ViewColumn;
    this.revealed = start;
    await vscode.window.showTextDocument(document, {
      viewColumn: editorOf(document)?.viewColumn ?? (options.awayFrom === One ? Two : One),
      preserveFocus: !options.takeFocus,
      selection: new vscode.Range(start, start),
    });
  }

  /** Tints the source of what the user points at in the preview, and nothing else. */
  highlight(location: Location | undefined): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const isThere = location?.uri === editor.document.uri.toString();
      editor.setDecorations(this.decoration, isThere ? [toRange(location.range)] : []);
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.decoration.dispose();
  }

  private followVisibleIfIdle(): void {
    if (!this.document) this.follow(vscode.window.visibleTextEditors.map(editor => editor.document).find(isServed));
  }

  private moveCursor(selection: vscode.Selection): void {
    const cursor = selection.active;
    const typed = this.versionAtCursor !== this.document?.version;
    if (!cursor.isEqual(this.cursor) && !this.revealed?.isEqual(cursor)) {
      this.revealed = undefined;
      if (!typed) this.moves += 1;
    }
    this.versionAtCursor = this.document?.version;
    this.cursor = cursor;
    this.selection = selectedRange(selection);
    this.onChange();
  }
}

export function fileName(document: vscode.TextDocument): string {
  return path.posix.basename(document.uri.path);
}

export function selectedRange({ start, end, isEmpty }: vscode.Selection): Range | undefined {
  if (isEmpty) return undefined;
  return { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } };
}

export function isServed(document: vscode.TextDocument | undefined): document is vscode.TextDocument {
  return document !== undefined && !document.isClosed && vscode.languages.match(RDF_DOCUMENTS, document) > 0;
}

function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    editor => editor?.document === document,
  );
}

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
