import { canPlan } from "../../state/service";
import { theStudy } from "../../state/study";
import { strings } from "../../text/language";
import { Segmented } from "../../ui/fields";
import { Page } from "../../ui/layout";
import { Assumptions } from "./Assumptions";
import { Measures } from "./Measures";
import { PARTS, part, partNames } from "./parts";
import { Rules } from "./Rules";
import { Segments } from "./Segments";
import { Settings } from "./Settings";
import { SpeciesList } from "./SpeciesList";
import { Upgrade, UpgradeOffer } from "./Upgrade";
import { Versions } from "./Versions";

const t = strings(
  {
    title: "Inputs and assumptions",
    lead: "Each save makes a new version of the study. Your last schemes carry over, and show what changed.",
    readOnly: "Your account may look at these, but not change them.",
    part: "Part of the study",
  },
  {
    title: "输入数据与假设",
    lead: "每次保存都会生成研究的新版本，上次的方案会沿用，并显示变化。",
    readOnly: "您的账户可以查看，但不能修改。",
    part: "研究的组成部分",
  },
);

const BODIES = {
  sources: Assumptions,
  species: SpeciesList,
  measures: Measures,
  segments: Segments,
  rules: Rules,
  settings: Settings,
  versions: Versions,
  upgrade: Upgrade,
};

export default function Edit() {
  const Body = BODIES[part.value];
  const { format, change } = theStudy();
  const parts = PARTS.filter((name) => name !== "upgrade" || format === 1 || change === "upgrade");
  return (
    <Page title={t.title} lead={canPlan.value ? t.lead : t.readOnly}>
      <Segmented
        label={t.part}
        hideLabel
        chips
        options={parts.map((value) => ({ value, label: partNames[value] }))}
        value={part.value}
        onChange={(value) => {
          part.value = value;
        }}
      />
      {part.value === "sources" && <UpgradeOffer />}
      <Body />
    </Page>
  );
}
