import { useAction } from "../../state/async";
import type { KnownScheme } from "../../state/schemes";
import { language, strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Failure } from "../../ui/states";
import { finishedRun } from "./finishedRun";
import { budgetOf, reportAddress } from "./reportRuns";

const t = strings(
  { brief: "Director's brief", waiting: "Preparing the brief…" },
  { brief: "决策简报", waiting: "正在生成简报…" },
);

/** Opens a scheme's one-page brief, with the full report after it, in a new tab. */
export function BriefButton({ scheme, budget }: { scheme: KnownScheme; budget?: number }) {
  const opening = useAction(async () => {
    // A browser opens a tab only at the click itself, and the appraisal takes longer.
    const tab = window.open();
    tab?.document.body.append(t.waiting);
    const query = { language: language.value, budget: budget ?? budgetOf(scheme) };
    try {
      const schemes = [{ name: scheme.name.slice(0, 200), plan: scheme.plan }];
      const address = reportAddress(await finishedRun({ kind: "appraise", schemes }), query);
      if (tab) tab.location.replace(address);
      else location.assign(address);
    } catch (error) {
      tab?.close();
      throw error;
    }
  });
  return (
    <div class="stack tight">
      <div>
        <Button kind="primary" icon="print" busy={opening.busy} onClick={opening.start}>
          {t.brief}
        </Button>
      </div>
      <Failure error={opening.error} />
    </div>
  );
}
