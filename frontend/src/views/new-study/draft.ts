/** The files and choices of the study being made, and its preview. They outlast a visit to another view. */
import { batch, signal } from "@preact/signals";
import { api, multipart, ok, type Schemas } from "../../api/client";

export type Preview = Schemas["ImportPreview"];
export type Role = Preview["files"][string];
export type RoadField = keyof Preview["mapping"] & string;
export type Choices = Partial<Schemas["ImportOptions"]>;

export const files = signal<File[]>([]);
export const choices = signal<Choices>({});
export const name = signal("");
export const preview = signal<Preview | null>(null);
/** The latest preview that gave a study. Its choices stay on the page while a later one is at fault. */
export const lastGood = signal<Preview | null>(null);
export const failure = signal<Error | undefined>(undefined);
/** The preview does not yet show the latest files and choices. */
export const isReading = signal(false);

const TYPING_PAUSE_MS = 700;
let timer: ReturnType<typeof setTimeout> | undefined;
let inFlight = false;

const upload = (more: object = {}) =>
  multipart({ files: files.value, options: JSON.stringify({ local: true, ...choices.value, ...more }) });

/** One request at a time, since the service reads few uploads at once and cannot be stopped. */
async function read(): Promise<void> {
  if (inFlight || !files.value.length) return;
  const asked = { files: files.value, choices: choices.value };
  inFlight = true;
  const answer = await ok(api.POST("/api/v1/imports/preview", upload())).catch((error: Error) => error);
  inFlight = false;
  clearTimeout(timer);
  if (asked.files !== files.value || asked.choices !== choices.value) return read();
  batch(() => {
    failure.value = answer instanceof Error ? answer : undefined;
    if (!(answer instanceof Error)) {
      preview.value = answer;
      if (answer.check) lastGood.value = answer;
    }
    isReading.value = false;
  });
}

export function refresh(afterMs = 0): void {
  isReading.value = true;
  clearTimeout(timer);
  timer = setTimeout(read, afterMs);
}

/** A file replaces an earlier one of its name, as when it has been mended. */
export function addFiles(added: File[]): void {
  files.value = [...new Map([...files.value, ...added].map((file) => [file.name, file])).values()];
  refresh();
}

export function choose(changes: Choices): void {
  choices.value = { ...choices.value, ...changes };
  refresh(TYPING_PAUSE_MS);
}

/** The choices that mean nothing for another file of roads. */
export const OF_THE_ROADS: Choices = { layer: undefined, columns: undefined, road_classes: undefined };

export function startAgain(): void {
  batch(() => {
    [files.value, choices.value, name.value] = [[], {}, ""];
    [preview.value, lastGood.value, failure.value, isReading.value] = [null, null, undefined, false];
  });
}

/** The new study's id. */
export async function create(): Promise<string> {
  return (await ok(api.POST("/api/v1/imports", upload({ name: name.value })))).id;
}

/** The service words its advice for the command line too, with flags in brackets. */
export const withoutFlags = (text: string) => text.replace(/ ?[(（]--[a-z][^)）]*[)）]/g, "");
