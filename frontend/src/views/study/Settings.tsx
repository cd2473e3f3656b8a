import { api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import { go } from "../../state/link";
import { canPlan } from "../../state/service";
import { ofStudy, theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";
import { Confirm } from "../../ui/Confirm";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { DraftFields } from "./DraftFields";
import { EditForm } from "./EditForm";
import { GROUPS } from "./settingFields";
import { saveSettings, settingsDraft } from "./settingsDraft";

const t = strings(
  { remove: "Delete this study", sure: "Its versions, runs and schemes go too, for everyone and for good." },
  { remove: "删除此研究", sure: "其全部版本、计算和方案都将永久删除，对所有用户生效。" },
);

/** A study that brings its own table of exposure has no tracks for these to act on. */
const FOR_TRACKS = ["hazard.catalogue", "hazard.wind_profile", "hazard.local_wind"];

export function Settings() {
  const draft = settingsDraft("settings");
  const hasTracks = theStudy().storms_from === "tracks";
  const idle = [
    ...(hasTracks ? [] : FOR_TRACKS),
    draft.values["model.closure"] !== "chance" && "model.draws",
    draft.values["model.blocking_by_geometry"] && "model.blocking_share",
  ];
  const remove = useAction(async () => {
    await ok(api.DELETE("/api/v1/studies/{study_id}", { params: { path: ofStudy().params.path } }));
    go("studies", {}, ["lang", "tiles"]);
  });
  return (
    <>
      <EditForm draft={draft} save={() => saveSettings(draft.changes)}>
        {GROUPS.map(({ title, fields }) => (
          <Section key={title[0]} title={localised(...title)}>
            <DraftFields draft={draft} specs={fields.filter(({ key }) => !idle.includes(key))} />
          </Section>
        ))}
      </EditForm>
      <Failure error={remove.error} />
      {canPlan.value && <Confirm label={t.remove} question={t.sure} onYes={remove.start} />}
    </>
  );
}
