/** A figure that changes, as "12% → 3%". One that does not is written once. */
export function BeforeAfter({ before, after = before }: { before: string; after?: string }) {
  if (before === after) return <>{before}</>;
  return (
    <span class="before">
      <span class="was">{before} →</span> {after}
    </span>
  );
}
