import { mainFigures } from "../../text/figures";
import "./study.css";
import { api, ok, type Schemas } from "../../api/client";
import { useAction, useResource } from "../../state/async";
import { runOf } from "../../state/runs";
import { canPlan } from "../../state/service";
import { editOfStudy, ofStudy, reloadStudies, theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";
import { Button, ViewLink } from "../../ui/Button";
import { Section } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Failure, Loaded, Notice } from "../../ui/states";
import { FigureTable } from "../schemes/FigureTable";
import { GROUPS } from "./settingFields";

const t = strings(
  {
    offer: (name: string) =>
      `“${name}” is in format 1, the paper's model, which overstates what schemes gain.`,
    open: "Upgrade…",
    title: "Upgrade to format 2",
    lead: "It makes a new version. This one and its results stay under Versions, and saved schemes carry over.",
    changes: "What changes",
    kept: "What stays as you set it",
    upgrade: "Upgrade and compare",
    done: "Before and after the upgrade",
    same: "The same roads and trees, as planted. Only the model differs, so search again for schemes.",
    before: "Format 1",
    after: "Format 2",
    search: "Find schemes",
    already: "This study is already in format 2.",
  },
  {
    offer: (name) => `“${name}”采用格式 1（论文中的模型），会高估方案的成效。`,
    open: "升级…",
    title: "升级到格式 2",
    lead: "升级会生成新版本。当前版本及其结果仍可在“版本”中查看，已保存的方案继续可用。",
    changes: "将改变的内容",
    kept: "保留您的设定",
    upgrade: "升级并对比",
    done: "升级前后对比",
    same: "路网和现有树木均未改变，只有模型不同，因此请重新搜索方案。",
    before: "格式 1",
    after: "格式 2",
    search: "搜索方案",
    already: "此研究已是格式 2。",
  },
);

const FIGURES = [
  "expected_loss_per_year",
  "worst_storms_served_share",
  "service_days_lost",
  "recovery_efficiency",
] as const;

/** Shows nothing unless the study is in format 1. */
export function UpgradeOffer() {
  if (theStudy().format !== 1) return null;
  return (
    <Notice>
      <div class="row spread">
        <p>{t.offer(theStudy().name)}</p>
        <ViewLink view="edit" changes={{ "edit-part": "upgrade" }} kind="secondary">
          {t.open}
        </ViewLink>
      </div>
    </Notice>
  );
}

function Items({ title, items }: { title: string; items: Schemas["UpgradeItem"][] }) {
  if (!items.length) return null;
  const fields = GROUPS.flatMap(({ fields }) => fields);
  return (
    <div class="stack tight">
      <h3>{title}</h3>
      <ul class="upgrade-items">
        {items.map(({ subject, reason, local_reason, before, after }) => {
          // What is kept does not say by itself which setting it is.
          const label = before === after && fields.find(({ key }) => key === subject)?.label;
          return (
            <li key={subject}>
              {label && <strong>{localised(...label)} · </strong>}
              {localised(reason, local_reason)}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function Plan() {
  const { id, version } = theStudy();
  const plan = useResource(`${id} ${version}`, () =>
    ok(api.GET("/api/v1/studies/{study_id}/upgrade", ofStudy())),
  );
  const upgrade = useAction(async () => {
    await ok(api.POST("/api/v1/studies/{study_id}/upgrade", editOfStudy()));
    await reloadStudies();
  });
  return (
    <Section title={t.title} lead={t.lead}>
      <Loaded resource={plan}>
        {({ changes, kept }) => (
          <>
            <Items title={t.changes} items={changes} />
            <Items title={t.kept} items={kept} />
            {canPlan.value && (
              <div>
                <Button kind="primary" busy={upgrade.busy} onClick={upgrade.start}>
                  {t.upgrade}
                </Button>
              </div>
            )}
          </>
        )}
      </Loaded>
      <Failure error={upgrade.error} />
    </Section>
  );
}

function BeforeAndAfter() {
  const request = { kind: "evaluate", plan: {}, historical: false } as const;
  const [before, after] = [runOf(request, theStudy().version - 1), runOf(request)];
  return (
    <Section title={t.done} lead={t.same}>
      <RunProgress state={before.result ? after : before} />
      <FigureTable
        label={t.done}
        titles={[t.before, t.after]}
        figures={[before.result, after.result]}
        rows={[...new Set([...FIGURES, ...mainFigures()])]}
        unranked
      />
      <div>
        <ViewLink view="schemes" kind="primary">
          {t.search}
        </ViewLink>
      </div>
    </Section>
  );
}

export function Upgrade() {
  const { format, change } = theStudy();
  if (format === 1) return <Plan />;
  return change === "upgrade" ? <BeforeAndAfter /> : <Notice>{t.already}</Notice>;
}
