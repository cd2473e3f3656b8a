/** The service's warnings and errors, in the planner's words and language. */
import { heard } from "../api/messages";
import { localised, strings } from "./language";

const t = strings({ stop: ". ", colon: ": " }, { stop: "。", colon: "：" });

/** A text that the service sent. One that it could not word plainly stays as it is. */
export function said(text: string): string {
  const message = heard.get(text);
  return message ? localised(message.plain, message.plain_zh) : text;
}

/** What follows a problem's place. */
export const afterPlace = (...sentences: string[]) =>
  t.colon + sentences.map((sentence) => said(sentence) + t.stop).join("");
