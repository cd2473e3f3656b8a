export interface KeyItem {
  color: string;
  label: string;
  shape?: "line" | "dashed" | "dotted" | "hollow" | "striped" | "dot" | "area";
}

/** What each colour means, in a chart or on the map. */
export function Key({ items }: { items: KeyItem[] }) {
  return (
    <ul class="key">
      {items.map(({ color, label, shape = "line" }) => (
        <li key={color + label}>
          <span class={`key-mark ${shape}`} style={{ color }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
