export interface KeyItem {
  color: string;
  label: string;
  shape?: "line" | "dashed" | "dotted" | "hollow" | "striped" | "dot" | "area";
}

export function KeyMark({ color, shape = "line" }: Omit<KeyItem, "label">) {
  return <span class={`key-mark ${shape}`} style={{ color }} />;
}

/** What each colour means, in a chart or on the map. */
export function Key({ items }: { items: KeyItem[] }) {
  return (
    <ul class="key">
      {items.map(({ color, label, shape }) => (
        <li key={color + label}>
          <KeyMark {...{ color, shape }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
