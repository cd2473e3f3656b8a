import { useState } from "preact/hooks";
import { api, download, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { canPlan } from "../../state/service";
import { ofStudy, theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";
import { type Layer, layerNames, statusNames } from "../../ui/Assumed";
import { Button, ViewLink } from "../../ui/Button";
import { EditCard } from "../../ui/EditCard";
import { Field, Segmented } from "../../ui/fields";
import { Badge, Disclosure, Section } from "../../ui/layout";
import { Empty, Failure, Warnings } from "../../ui/states";
import { draftOf } from "./draft";
import { EditForm } from "./EditForm";
import { type Part, partNames } from "./parts";
import { saveSettings } from "./settingsDraft";

type Source = Schemas["Source"];

const TONES = { assumed: "warning", modelled: undefined, real: "good" } as const;
const STATUSES = Object.keys(TONES) as Source["status"][];
const EDITED_IN: Partial<Record<Layer, Part>> = {
  traffic: "segments",
  planting: "segments",
  species: "species",
  repair: "settings",
  economics: "settings",
};

const t = strings(
  {
    none: "No assumptions are recorded",
    howToRecord: "This study does not say where its data came from, so no result is marked as assumed.",
    replace: "To replace it in the study's files",
    open: (part: string) => `Edit ${part.toLowerCase()}`,
    update: "Update this note",
    status: "This data is",
    statusHint: "Results are marked for as long as they rest on assumed data.",
    text: "What it is, and where it came from",
    files: "Work on the files",
    filesLead:
      "To replace a whole layer, download the study, change its files, and add the zip as a new study.",
    download: "Download the study",
  },
  {
    none: "未记录任何假设",
    howToRecord: "此研究未注明数据来源，因此结果不带“假设数据”标记。",
    replace: "如何在研究文件中替换",
    open: (part) => `修改${part}`,
    update: "更新此说明",
    status: "数据性质",
    statusHint: "只要结果依赖假设数据，就会带有标记。",
    text: "数据内容及来源",
    files: "直接修改文件",
    filesLead: "如需整体替换某项数据，请下载研究，修改其中的文件，再将 zip 添加为新的研究。",
    download: "下载研究",
  },
);

const titleOf = ({ layer }: Source) => layerNames[layer].replace(/^./, (first) => first.toUpperCase());

export function Assumptions() {
  const { settings, warnings } = theStudy();
  const [editing, setEditing] = useState<number | null>(null);
  const save = useAction(() =>
    download(api.GET("/api/v1/studies/{study_id}/archive", { ...ofStudy(), parseAs: "blob" })),
  );
  const leastSureFirst = [...settings.sources.entries()].toSorted(
    ([, a], [, b]) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status),
  );
  return (
    <>
      <Warnings warnings={warnings} />
      {!leastSureFirst.length && (
        <Empty icon="info" title={t.none}>
          <p>{t.howToRecord}</p>
        </Empty>
      )}
      <div class="stack">
        {leastSureFirst.map(([position, source]) => (
          <div key={position} class="stack">
            <SourceCard source={source} onUpdate={() => setEditing(position)} />
            {editing === position && (
              <EditCard title={t.update} onClose={() => setEditing(null)}>
                <SourceForm source={source} position={position} onSaved={() => setEditing(null)} />
              </EditCard>
            )}
          </div>
        ))}
      </div>
      <Section title={t.files} lead={t.filesLead}>
        <div>
          <Button icon="download" busy={save.busy} onClick={save.start}>
            {t.download}
          </Button>
        </div>
        <Failure error={save.error} />
      </Section>
    </>
  );
}

function SourceCard({ source, onUpdate }: { source: Source; onUpdate: () => void }) {
  const remedy = source.status !== "real" && localised(source.remedy ?? "", source.local_remedy);
  const part = EDITED_IN[source.layer];
  return (
    <article class="card stack tight">
      <div class="row spread">
        <h2>{titleOf(source)}</h2>
        <div class="row joined">
          <Badge tone={TONES[source.status]}>{statusNames[source.status]}</Badge>
          {canPlan.value && <Button kind="quiet" icon="edit" label={t.update} onClick={onUpdate} />}
        </div>
      </div>
      <p>{localised(source.text, source.local_text)}</p>
      {source.credit && <p class="hint">{source.credit}</p>}
      {remedy && part && canPlan.value && (
        <p class="hint">
          <ViewLink view="edit" changes={{ "edit-part": part }}>
            {t.open(partNames[part])}
          </ViewLink>
        </p>
      )}
      {remedy && (
        <Disclosure title={t.replace}>
          <p class="hint">{remedy}</p>
        </Disclosure>
      )}
    </article>
  );
}

function SourceForm(props: { source: Source; position: number; onSaved: () => void }) {
  const { source } = props;
  const draft = draftOf(`source ${props.position}`, {
    status: source.status,
    text: localised(source.text, source.local_text),
  });
  function save() {
    const { status, text } = draft.values;
    // The old wording in the other language would no longer be true.
    const wording = draft.changes.text === undefined ? {} : { text, local_text: "" };
    const sources = theStudy().settings.sources.with(props.position, { ...source, status, ...wording });
    return saveSettings({ sources });
  }
  return (
    <EditForm draft={draft} save={save} onSaved={props.onSaved}>
      <Segmented
        label={t.status}
        hint={t.statusHint}
        options={STATUSES.map((value) => ({ value, label: statusNames[value] }))}
        value={draft.values.status}
        onChange={(status) => draft.set({ status })}
      />
      <Field label={t.text}>
        {(wiring) => (
          <textarea
            {...wiring}
            rows={4}
            required
            value={draft.values.text}
            onInput={({ currentTarget }) => draft.set({ text: currentTarget.value })}
          />
        )}
      </Field>
    </EditForm>
  );
}
