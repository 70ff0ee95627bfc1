// JSON is put together as text, since JSON.stringify would round exact numbers and give each its own line.

function enclose(open: string, items: readonly string[], close: string, depth: number): string {
  if (items.length === 0) return open + close;
  const indent = '  '.repeat(depth);
  return `${open}\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}${close}`;
}

/** One item a line. `depth` is the nesting of the line that holds the opening bracket. */
export function jsonList(items: readonly string[], depth: number): string {
  return enclose('[', items, ']', depth);
}

export function jsonObject(
  members: readonly (readonly [key: string, json: string])[],
  depth: number,
): string {
  const items = members.map(([key, json]) => `${JSON.stringify(key)}: ${json}`);
  return enclose('{', items, '}', depth);
}
