import { MapScene } from "../../map/scene";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { list } from "../../text/format";
import { strings } from "../../text/language";
import { workLabel } from "../../text/works";
import { BLUE, CONTRAST, INK, MUTED } from "../../ui/colors";
import { SelectField } from "../../ui/fields";
import { Key } from "../../ui/Key";
import { Section } from "../../ui/layout";
import { allowable, decidable, type Rule, ruleNames, ruleOf } from "../segment/ruleOptions";
import { DraftFields } from "./DraftFields";
import { draftOf } from "./draft";
import { EditForm } from "./EditForm";
import { ManyChoices } from "./ManyChoices";
import { SegmentPicker, saveSegment } from "./SegmentPicker";
import { SPECIES_SHARE } from "./settingFields";
import { saveSettings, settingsDraft } from "./settingsDraft";

const COLORS = { locked: INK, decided: BLUE, allowed: CONTRAST, free: MUTED };
const RULES = Object.keys(COLORS) as Rule[];

const t = strings(
  {
    everywhere: "For every scheme",
    candidates: "Species that the search may plant",
    automatic: "With none ticked, it uses those that no other beats on both cost and firmness.",
    bySegment: "For single segments",
    bySegmentLead: "Keep heritage trees, fix a choice that is already made, or limit the works.",
    rule: "Rule",
    allowed: "Works allowed here",
  },
  {
    everywhere: "适用于所有方案",
    candidates: "搜索可选用的树种",
    automatic: "若均不勾选，则选用在成本和抗风性上不被其他树种同时超越的树种。",
    bySegment: "针对单个路段",
    bySegmentLead: "保留古树名木、固定已作出的决定，或限定可选措施。",
    rule: "规则",
    allowed: "此路段允许的措施",
  },
);

function describe(segment: Segment): string {
  const ids = segment.locked ? [] : segment.decided ? [segment.decided] : (segment.allowed ?? []);
  const names = list(ids.map(workLabel));
  return ruleNames[ruleOf(segment)] + (names && ` · ${names}`);
}

export function Rules() {
  const draft = settingsDraft("rules");
  const candidates = draft.values["model.candidates"] as string[];
  const plantable = theStudy().species.filter(({ id, plantable }) => plantable || candidates.includes(id));
  const sortBy = (segment: Segment) => RULES.indexOf(ruleOf(segment));
  return (
    <>
      <Section title={t.everywhere}>
        <EditForm draft={draft} save={() => saveSettings(draft.changes)}>
          <DraftFields draft={draft} specs={[SPECIES_SHARE]} />
          <ManyChoices
            label={t.candidates}
            hint={t.automatic}
            options={plantable.map(({ id, label }) => ({ value: id, label }))}
            value={candidates}
            onChange={(ids) => draft.set({ "model.candidates": ids })}
          />
        </EditForm>
      </Section>
      <Section title={t.bySegment} lead={t.bySegmentLead}>
        <SegmentPicker columns={[{ key: "rule", title: t.rule, cell: describe, sortBy }]} defaultSort="rule">
          {(segment) => <RuleForm segment={segment} />}
        </SegmentPicker>
      </Section>
      <MapScene
        road={(segment) => ({ color: COLORS[ruleOf(segment)], width: ruleOf(segment) === "free" ? 2 : 5 })}
        note={describe}
        card={null}
        legend={{
          title: t.rule,
          content: <Key items={RULES.map((rule) => ({ color: COLORS[rule], label: ruleNames[rule] }))} />,
        }}
      />
    </>
  );
}

function RuleForm({ segment }: { segment: Segment }) {
  const works = decidable(segment);
  const draft = draftOf(`rule ${segment.id}`, {
    rule: ruleOf(segment),
    decided: segment.decided ?? works[0]?.value ?? "",
    allowed: segment.allowed ?? works.map(({ value }) => value),
  });
  const { rule, decided, allowed } = draft.values;
  const save = () =>
    saveSegment(segment.id, {
      locked: rule === "locked",
      decided: rule === "decided" ? decided : null,
      allowed: rule === "allowed" ? allowed : null,
    });
  return (
    <EditForm draft={draft} save={save}>
      <SelectField
        label={t.rule}
        options={RULES.filter((kind) => works.length || kind === "free" || kind === "locked").map(
          (value) => ({ value, label: ruleNames[value] }),
        )}
        value={rule}
        onChange={(next) => draft.set({ rule: next })}
      />
      {rule === "decided" && (
        <SelectField
          label={common.work}
          options={works}
          value={decided}
          onChange={(id) => draft.set({ decided: id })}
        />
      )}
      {rule === "allowed" && (
        <ManyChoices
          label={t.allowed}
          options={allowable(segment)}
          value={allowed}
          onChange={(ids) => draft.set({ allowed: ids })}
        />
      )}
    </EditForm>
  );
}
