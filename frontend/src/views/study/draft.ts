import { signal } from "@preact/signals";
import { theStudy } from "../../state/study";

/** What the planner has typed, laid over what is saved. It outlives its form, and a newer version of the study. */
export interface Draft<T> {
  saved: T;
  changes: Partial<T>;
  values: T;
  set: (changes: Partial<T>) => void;
  clear: () => void;
}

const unsaved = signal<Record<string, object>>({});

globalThis.addEventListener?.("beforeunload", (event) => {
  if (Object.keys(unsaved.value).length) event.preventDefault();
});

/** `form` tells this form apart from the study's others. */
export function draftOf<T extends object>(form: string, saved: T): Draft<T> {
  const key = `${theStudy().id} ${form}`;
  const changes: Partial<T> = unsaved.value[key] ?? {};
  return {
    saved,
    changes,
    values: { ...saved, ...changes },
    set(next) {
      unsaved.value = { ...unsaved.value, [key]: { ...unsaved.value[key], ...next } };
    },
    clear() {
      const { [key]: _, ...others } = unsaved.value;
      unsaved.value = others;
    },
  };
}

/** Drops the noise of binary fractions, such as 7.000000000000001 for 7%. */
export const tidy = (value: number) => Number(value.toPrecision(10));
