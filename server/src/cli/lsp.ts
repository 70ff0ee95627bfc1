/** Serves until the editor closes the connection, and the server then ends the process. */
export async function lspCommand(): Promise<void> {
  await import('../lsp/main');
}
