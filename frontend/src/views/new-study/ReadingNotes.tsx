import type { Schemas } from "../../api/client";
import { localised, strings } from "../../text/language";
import { Section } from "../../ui/layout";
import { withoutFlags } from "./draft";

const t = strings(
  {
    title: "How the files were read",
    lead: "Columns that were passed over, and what a file left unsaid. Check that each is right.",
  },
  { title: "文件的读取方式", lead: "以下是未读取的列，以及文件未注明之处。请逐项核对。" },
);

export function ReadingNotes({ notes }: { notes: Schemas["ReadingNote"][] }) {
  if (!notes.length) return null;
  return (
    <Section title={t.title} lead={t.lead}>
      {[...new Set(notes.map(({ file }) => file))].map((file) => (
        <div key={file}>
          <strong>{file}</strong>
          <ul class="problems">
            {notes
              .filter((note) => note.file === file)
              .map(({ text, local_text, remedy, local_remedy }) => (
                <li key={text}>
                  {localised(text, local_text)}{" "}
                  <span class="hint">{withoutFlags(localised(remedy, local_remedy))}</span>
                </li>
              ))}
          </ul>
        </div>
      ))}
    </Section>
  );
}
