import { useState } from "preact/hooks";
import { api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import { go } from "../../state/link";
import { canPlan } from "../../state/service";
import { ofStudy, theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";
import { Confirm } from "../../ui/Confirm";
import { NumberField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { DraftFields } from "./DraftFields";
import { EditForm } from "./EditForm";
import { GROUPS } from "./settingFields";
import { saveSettings, settingsDraft } from "./settingsDraft";

const t = strings(
  {
    remove: "Delete this study",
    sure: "Its versions, runs and schemes go too, for everyone and for good.",
    rate: (old: string, next: string) => `1 ${old} in ${next}`,
    rateHint: "Every price is converted at this rate. Enter 1 if they are in the new currency already.",
  },
  {
    remove: "删除此研究",
    sure: "其全部版本、计算和方案都将永久删除，对所有用户生效。",
    rate: (old, next) => `1 ${old} 折合多少 ${next}`,
    rateHint: "全部价格将按此汇率换算。如价格本来就以新币种计，请填 1。",
  },
);

/** A study that brings its own table of exposure has no tracks for these to act on. */
const FOR_TRACKS = ["hazard.catalogue", "hazard.wind_profile", "hazard.local_wind"];

export function Settings() {
  const draft = settingsDraft("settings");
  const hasTracks = theStudy().storms_from === "tracks";
  const [oldCurrency, currency] = [theStudy().currency, String(draft.values.currency).trim()];
  const isExchanged = currency !== oldCurrency;
  const [rate, setRate] = useState<number | null>(null);
  const idle = [
    ...(isExchanged ? ["economics.value_of_time", "economics.value_per_trip"] : []),
    ...(hasTracks ? [] : FOR_TRACKS),
    ...(draft.values["model.closure"] === "chance" ? [] : ["model.draws", "model.settled_draws"]),
    draft.values["model.blocking_by_geometry"] && "model.blocking_share",
  ];
  const remove = useAction(async () => {
    await ok(api.DELETE("/api/v1/studies/{study_id}", { params: { path: ofStudy().params.path } }));
    go("studies", {}, ["lang", "tiles"]);
  });
  return (
    <>
      <EditForm
        draft={draft}
        save={() => saveSettings(draft.changes, (isExchanged && rate) || undefined)}
        onSaved={() => setRate(null)}
      >
        {GROUPS.map(({ title, fields }) => (
          <Section key={title[0]} title={localised(...title)}>
            <DraftFields draft={draft} specs={fields.filter(({ key }) => !idle.includes(key))} />
            {isExchanged && fields.some(({ key }) => key === "currency") && (
              <NumberField
                required
                label={t.rate(oldCurrency, currency)}
                hint={t.rateHint}
                min={1e-6}
                max={1e6}
                value={rate}
                onChange={setRate}
              />
            )}
          </Section>
        ))}
      </EditForm>
      <Failure error={remove.error} />
      {canPlan.value && <Confirm label={t.remove} question={t.sure} onYes={remove.start} />}
    </>
  );
}
