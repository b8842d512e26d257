/** Whether two pieces of plain data are equal, with their keys in the same order. */
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
