/** "1 box", "4,032 boxes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  // toLocaleString would load the locale data, which takes longer than a small search.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}
