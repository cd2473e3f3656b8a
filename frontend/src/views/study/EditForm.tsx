import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ApiError, ok, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { canPlan, session } from "../../state/service";
import { reloadStudies, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { dateTime } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { Form } from "../../ui/fields";
import { Failure, Notice } from "../../ui/states";
import type { Draft } from "./draft";
import { changeName } from "./parts";
import "./study.css";

const STALE = 412;

const t = strings(
  {
    saved: (version: number) => `Saved as version ${version}.`,
    discard: "Discard changes",
    overtaken: "Not saved: someone else edited this study first",
    who: (name: string, part: string, when: string) =>
      `${name} changed its ${part.toLowerCase()} on ${when}.`,
    someone: "Another window",
    next: "You now see their version, with your entries kept on top. Check them and save again, or discard them.",
  },
  {
    saved: (version) => `已保存为第 ${version} 版。`,
    discard: "放弃修改",
    overtaken: "未保存：他人已先修改了此研究",
    who: (name, part, when) => `${name}于 ${when} 修改了${part}。`,
    someone: "另一个窗口",
    next: "现已显示对方的版本，您填写的内容仍保留在表单中。请核对后再次保存，或放弃修改。",
  },
);

type Request = () => Parameters<typeof ok<Schemas["StudyDetail"]>>[0];

interface EditFormProps {
  draft: Pick<Draft<object>, "changes" | "clear">;
  /** Sends the edit, with `editOfStudy`. */
  save: Request;
  removal?: { question: string; send: Request };
  onSaved?: () => void;
  children: ComponentChildren;
}

/** The frame of every edit: saving, discarding, and what to do when someone else was first. */
export function EditForm({ draft, save, removal, onSaved, children }: EditFormProps) {
  const [savedAs, setSavedAs] = useState(0);
  const [isOvertaken, setOvertaken] = useState(false);
  const isChanged = Object.keys(draft.changes).length > 0;
  const edit = useAction(async (send: Request) => {
    setOvertaken(false);
    const study = await ok(send()).catch((error) => {
      if (!(error instanceof ApiError && error.status === STALE)) throw error;
    });
    await reloadStudies();
    if (!study) return setOvertaken(true);
    draft.clear();
    setSavedAs(study.version);
    onSaved?.();
  });
  function discard() {
    draft.clear();
    setOvertaken(false);
    setSavedAs(0);
  }
  const foot = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (isOvertaken || edit.error) foot.current?.scrollIntoView({ block: "nearest" });
  }, [isOvertaken, edit.error]);

  return (
    <Form onSubmit={() => edit.start(save)}>
      <fieldset class="stack edit-fields" disabled={!canPlan.value}>
        {children}
      </fieldset>
      {canPlan.value && (
        <div ref={foot} class={isChanged ? "stack edit-foot pending" : "stack edit-foot"}>
          {isOvertaken && <Overtaken />}
          <Failure error={edit.error} />
          <div class="row">
            <Button kind="primary" submit busy={edit.busy}>
              {common.save}
            </Button>
            {isChanged && <Button onClick={discard}>{t.discard}</Button>}
            <span class="hint" role="status">
              {savedAs > 0 && !isChanged && t.saved(savedAs)}
            </span>
            {removal && (
              <Confirm
                label={common.delete}
                question={removal.question}
                onYes={() => edit.start(removal.send)}
              />
            )}
          </div>
        </div>
      )}
    </Form>
  );
}

function Overtaken() {
  const { updated_by, updated_at, change } = theStudy();
  const name = session.value?.login_required ? updated_by : t.someone;
  return (
    <Notice tone="error">
      <strong>{t.overtaken}</strong>
      <p>
        {t.who(name, changeName(change) ?? change, dateTime(updated_at))} {t.next}
      </p>
    </Notice>
  );
}
