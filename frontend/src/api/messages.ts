/** The plain words that come with the service's answers, kept so that any view can ask for them by text. */
import type { components } from "./schema";

type Message = components["schemas"]["Message"];

// As deep as `items[0].error.messages`.
const DEEPEST = 3;

export const heard = new Map<string, Message>();

export function hearMessages(body: unknown, depth = DEEPEST): void {
  if (!(body instanceof Object)) return;
  const { messages } = body as { messages?: unknown };
  if (Array.isArray(messages)) for (const message of messages as Message[]) heard.set(message.text, message);
  if (depth > 0) for (const part of Object.values(body)) hearMessages(part, depth - 1);
}
