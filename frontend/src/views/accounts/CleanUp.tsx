import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { forgetRuns } from "../../state/runs";
import { number } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { Form, NumberField } from "../../ui/fields";
import { Disclosure, Stat, Stats } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";

const t = strings(
  {
    title: "Make room in the database",
    lead: "Deletes old runs and cached steps. Studies, saved schemes and the runs that they rest on stay.",
    age: "Delete runs older than (days)",
    look: "See what would go",
    runs: "Runs to delete",
    kept: "Kept for saved schemes",
    freed: "To be freed",
    of: (size: string) => `of ${size}`,
    clean: "Clean up",
    sure: "The service may pause meanwhile, and those runs would have to be computed again.",
    done: (before: string, after: string) => `The database took ${before}, and now takes ${after}.`,
    notCompacted: "The space will be reused, but could not be given back to the disk. Try again later.",
  },
  {
    title: "释放数据库空间",
    lead: "删除旧的计算任务和缓存。研究、已保存的方案及其所依据的任务都会保留。",
    age: "删除多少天前的任务",
    look: "查看将删除的内容",
    runs: "将删除的任务",
    kept: "因已保存的方案而保留",
    freed: "将释放",
    of: (size) => `共 ${size}`,
    clean: "清理",
    sure: "清理期间服务可能暂停；这些任务如需再用，须重新计算。",
    done: (before, after) => `数据库原为 ${before}，现为 ${after}。`,
    notCompacted: "空间可被再次使用，但未能归还给磁盘。请稍后再试。",
  },
);

const megabytes = (bytes: number) => `${number(bytes / 2 ** 20, 1)} MB`;

/** Nothing can be deleted before its dry run has been seen. */
export function CleanUp({ onCleaned }: { onCleaned: () => void }) {
  const [days, setDays] = useState<number | null>(30);
  const [answer, setAnswer] = useState<Schemas["CleanUp"]>();
  const clean = useAction(async (dry_run: boolean) => {
    setAnswer(await ok(api.POST("/api/v1/clean-up", { body: { older_than_days: days ?? 0, dry_run } })));
    if (dry_run) return;
    forgetRuns();
    onCleaned();
  });
  return (
    <Disclosure title={t.title}>
      <p class="hint">{t.lead}</p>
      <Form onSubmit={() => clean.start(true)}>
        <NumberField label={t.age} min={0} max={36500} step={1} value={days} onChange={setDays} required />
        <div>
          <Button submit busy={clean.busy}>
            {t.look}
          </Button>
        </div>
      </Form>
      <Failure error={clean.error} />
      {answer?.dry_run && answer.older_than_days === days && (
        <>
          <Stats>
            <Stat label={t.runs} value={number(answer.runs)} />
            <Stat label={t.kept} value={number(answer.runs_kept_for_schemes)} />
            <Stat
              label={t.freed}
              value={megabytes(answer.deleted_bytes)}
              note={t.of(megabytes(answer.database_bytes_before))}
            />
          </Stats>
          <Confirm label={t.clean} question={t.sure} onYes={() => clean.start(false)} />
        </>
      )}
      {answer && !answer.dry_run && (
        <Notice tone={answer.not_compacted ? "warning" : "success"}>
          {answer.not_compacted
            ? `${t.notCompacted} (${answer.not_compacted})`
            : t.done(megabytes(answer.database_bytes_before), megabytes(answer.database_bytes_after))}
        </Notice>
      )}
    </Disclosure>
  );
}
