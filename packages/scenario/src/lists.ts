/**
 * `range(count).map(make)`, for a list that a hot loop reads. In V8, `map` changes the kind of array that it returns
 * once its caller is optimised, and every loop that has seen the first kind must then be compiled again.
 */
export function listOf<Item>(count: number, make: (index: number) => Item): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}
