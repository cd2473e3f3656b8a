import { api } from "../../api/client";
import { editOfStudy, theStudy } from "../../state/study";
import { draftOf } from "./draft";

type Values = Record<string, unknown>;

/** The settings by paths such as `model.crews`. */
export function settingsDraft(form: string) {
  const entries = Object.entries(theStudy().settings).flatMap(([name, value]) =>
    typeof value === "object" && !Array.isArray(value)
      ? Object.entries(value).map(([key, inner]) => [`${name}.${key}`, inner])
      : [[name, value]],
  );
  return draftOf<Values>(form, Object.fromEntries(entries));
}

/** Sends only the settings named, so that others' changes to the rest are kept. */
export function saveSettings(changes: Values, exchange_rate?: number) {
  const body: Values = {};
  for (const [path, value] of Object.entries(changes)) {
    const [name = "", key] = path.split(".");
    body[name] = key ? { ...(body[name] as Values), [key]: value } : value;
  }
  const params = { ...editOfStudy().params, query: { exchange_rate } };
  return api.PATCH("/api/v1/studies/{study_id}/settings", { params, body });
}
