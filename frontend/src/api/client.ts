/** The service, typed by its OpenAPI document. */
import { signal } from "@preact/signals";
import createClient from "openapi-fetch";
import { hearMessages } from "./messages";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

export interface Problem {
  place: string;
  cause: string;
  remedy: string;
}

/** A refusal by the service, or a failed run. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

/** The status of an `ApiError` when the service did not answer at all. */
export const UNREACHABLE = 0;

/** Counts answers of 401, so that the login gate can notice a session that has ended. */
export const refusals = signal(0);

export const api = createClient<paths>({ baseUrl: new URL(".", document.baseURI).href });

interface Answer<T> {
  data?: T;
  error?: unknown;
  response: Response;
}

/** The body of a successful answer. Anything else is thrown as an `ApiError`. */
export async function ok<T>(request: Promise<Answer<T>>): Promise<T> {
  const { data, error, response } = await request.catch((cause) => {
    throw new ApiError(UNREACHABLE, String(cause));
  });
  hearMessages(data ?? error);
  if (response.ok) return data as T;
  if (response.status === 401) refusals.value += 1;
  const { detail, problems } = (error ?? {}) as { detail?: string; problems?: Problem[] };
  throw new ApiError(response.status, detail ?? response.statusText, problems);
}

/** Every item of a paged list. */
export async function allPages<T>(
  page: (query: { offset: number; limit: number }) => Promise<Answer<{ items: T[]; total: number }>>,
): Promise<T[]> {
  const items: T[] = [];
  for (;;) {
    const answer = await ok(page({ offset: items.length, limit: 1000 }));
    items.push(...answer.items);
    if (items.length >= answer.total || !answer.items.length) return items;
  }
}

/** Options that send files: `api.POST(path, multipart({ file }))`. */
export function multipart(fields: Record<string, string | Blob | Blob[]>) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    for (const part of [value].flat()) form.append(name, part);
  }
  // The generated types call a file a string, so no real body would satisfy them.
  return { body: form as never };
}

export function saveFile(content: Blob, name: string): void {
  const anchor = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: name,
  });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** Saves the answer to a request made with `parseAs: "blob"`, under the name that the service gives it. */
export async function download(request: Promise<Answer<Blob>>, fallbackName = "windfirm"): Promise<void> {
  const content = await ok(request);
  const disposition = (await request).response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const plain = /filename="([^"]+)"/.exec(disposition)?.[1];
  saveFile(content, encoded ? decodeURIComponent(encoded) : (plain ?? fallbackName));
}
