import { days } from "../../text/format";
import { strings } from "../../text/language";

export const townText = strings(
  { title: "Time cut off, by town", time: "Time per storm" },
  { title: "各城镇受困时长", time: "每场风暴受困时长" },
);

export const timeCutOff = (hours: number) => days(hours / 24);
