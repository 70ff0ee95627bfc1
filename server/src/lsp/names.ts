/** The last part of a URI's path. */
export function nameOf(uri: string): string {
  const name = uri.replace(/[?#].*/s, '').replace(/.*[/:]/s, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
