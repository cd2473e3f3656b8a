import { theStudy } from "../../state/study";

/** An id for a new species or measure, made from its name. A plan's text tells them apart by id alone. */
export function freshId(name: string): string {
  const { species, measures } = theStudy();
  const taken = new Set([...species, ...measures].map(({ id }) => id));
  const stem =
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 100) ?? "new";
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
  return id;
}
