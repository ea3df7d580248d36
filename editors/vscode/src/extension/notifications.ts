/** Notifications turn `[label](target)` into a link, even to a command. A zero-width space keeps it text. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200B(');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
