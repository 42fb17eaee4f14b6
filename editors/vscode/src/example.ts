// The script that the walkthrough opens. It has no file, so trying things on it leaves nothing.
import * as vscode from 'vscode';

const EXAMPLE = `# Hover over || to see when the door opens.
proc may-enter {(bool member) (bool invited) (int age)} {
  || $invited [&& $member [$age >= 18]]
}

# Right-click one of these lines, and choose "Write Result as Comment".
may-enter true false 9
may-enter false true 30

# The light bulb mends this one.
may-entr true false 21
`;

export async function openExample(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: 'helena', content: EXAMPLE });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
