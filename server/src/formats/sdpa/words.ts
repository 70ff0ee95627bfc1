/** `1 cost`, `2 costs`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function subscript(index: number): string {
  return String(index).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}

/** `F₃, block 2, entry (1,4)`, from indices as `Entries` holds them. */
export function entryName(matrix: number, block: number, row: number, column: number): string {
  return `F${subscript(matrix)}, block ${block + 1}, entry (${row + 1},${column + 1})`;
}
