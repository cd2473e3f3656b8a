import type { ComponentChildren } from "preact";
import { Term } from "../../ui/Term";

/** One line of a `dl` with the class `facts`. */
export function Fact({ label, tip, children }: { label: string; tip?: string; children: ComponentChildren }) {
  return (
    <div>
      <dt>{tip ? <Term tip={tip}>{label}</Term> : label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
