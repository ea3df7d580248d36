import path from 'node:path';
import * as vscode from 'vscode';

/** Asks where to save the page's SVG, and starts beside the document that it shows. */
export async function savePicture(name: string, text: string, documentUri: string | undefined): Promise<void> {
  const document = documentUri === undefined ? undefined : vscode.Uri.parse(documentUri);
  const folder =
    document?.scheme === 'file' ? vscode.Uri.joinPath(document, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, path.basename(name)),
    filters: { SVG: ['svg'] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(text));
}
