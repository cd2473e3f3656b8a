import type { Schemas } from "../../api/client";
import { localised, strings } from "../../text/language";
import { layerNames, statusNames } from "../../ui/Assumed";
import { Badge, Section } from "../../ui/layout";
import { Warnings } from "../../ui/states";
import { withoutFlags } from "./draft";
import { ReadingNotes } from "./ReadingNotes";

const t = strings(
  {
    title: "What was assumed",
    lead: "Results will say so. Each can be replaced, now or later.",
    replace: "To replace it:",
  },
  { title: "所作假设", lead: "结果中会注明这些假设。每一项都可以现在或以后替换。", replace: "替换方法：" },
);

interface Props {
  check: Schemas["StudyCheck"];
  /** Warnings that another part of the page has already put in the reader's language. */
  toldAbove?: string[];
}

export function Assumptions({ toldAbove = [], check }: Props) {
  const { assumptions, warnings } = check;
  // The command line repeats the weightiest assumptions as warnings.
  const others = warnings.filter(
    (warning) => !toldAbove.includes(warning) && !assumptions.some(({ text }) => warning.startsWith(text)),
  );
  const layers = [...new Set(assumptions.map(({ layer }) => layer))];
  return (
    <>
      <Warnings warnings={others} />
      <ReadingNotes notes={check.reading_notes} />
      {layers.length > 0 && (
        <Section title={t.title} lead={t.lead}>
          <div>
            {layers.map((layer) => {
              const sources = assumptions.filter((source) => source.layer === layer);
              const isAssumed = sources.some(({ status }) => status === "assumed");
              return (
                <details key={layer} class="disclosure assumption">
                  <summary>
                    <span>{layerNames[layer]}</span>
                    <Badge tone={isAssumed ? "warning" : undefined}>
                      {statusNames[isAssumed ? "assumed" : "modelled"]}
                    </Badge>
                  </summary>
                  {sources.map(({ text, local_text, remedy, local_remedy }) => (
                    <div key={text}>
                      <p>{localised(text, local_text)}</p>
                      {remedy && (
                        <p class="hint">
                          <strong>{t.replace}</strong> {withoutFlags(localised(remedy, local_remedy))}
                        </p>
                      )}
                    </div>
                  ))}
                </details>
              );
            })}
          </div>
        </Section>
      )}
    </>
  );
}
