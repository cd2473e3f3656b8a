// As in "G98 Haikou–Wenchang 海口–文昌 (2)". The route's number and the count belong to both languages.
const IN_BOTH_LANGUAGES =
  /^(\S*\d\S* )?([\p{Script=Latin}\p{P} ]+) (\p{Script=Han}[\p{Script=Han}\p{P}]*)( \(\d+\))?$/u;

/** Each segment's name in English and in Chinese. Its id stands in for a missing name, and tells like names apart. */
export function segmentNames(segments: { id: string; name: string }[]): [string, string][] {
  const uses = new Map<string, number>();
  for (const { name } of segments) uses.set(name, (uses.get(name) ?? 0) + 1);
  return segments.map(({ id, name }) => {
    if (!name) return [id, id];
    const [, route = "", latin = name, han = name, count = ""] = IN_BOTH_LANGUAGES.exec(name) ?? [];
    const [english, chinese] = [route + latin + count, route + han + count];
    return uses.get(name) === 1 ? [english, chinese] : [`${english} (${id})`, `${chinese}（${id}）`];
  });
}
