/** Numbers, money and times, in the reader's language and the study's currency. */
import { signal } from "@preact/signals";
import { locale, strings } from "./language";

/** The open study's currency: an ISO code, or any word. */
export const currency = signal("CNY");

const t = strings(
  { seconds: "s", minutes: "min", hours: "h", days: "days", km: "km", m: "m", wind: "m/s" },
  { seconds: "秒", minutes: "分钟", hours: "小时", days: "天", km: "公里", m: "米", wind: "米/秒" },
);

// Making a formatter takes a hundred times as long as using one.
const formatters = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = locale.value + JSON.stringify(options);
  const formatter = formatters.get(key) ?? new Intl.NumberFormat(locale.value, options);
  formatters.set(key, formatter);
  return formatter.format(value).replace("-", "−");
}

const isCode = (code: string) => /^[A-Z]{3}$/.test(code);

/** How `Intl` writes a currency beside a number: its sign, or its name. */
function markOf(code: string, currencyDisplay: "narrowSymbol" | "symbol" | "name", within = "en"): string {
  const key = within + code + currencyDisplay;
  const formatter =
    formatters.get(key) ??
    new Intl.NumberFormat(within, { style: "currency", currency: code, currencyDisplay });
  formatters.set(key, formatter);
  return formatter.formatToParts(2).find(({ type }) => type === "currency")?.value ?? code;
}

function inCurrency(value: number, options: Intl.NumberFormatOptions, code: string): string {
  if (!isCode(code)) return `${format(value, options)} ${code}`;
  // A bare $ would be read as the US dollar.
  const isOtherDollar = code !== "USD" && markOf(code, "narrowSymbol") === "$";
  const currencyDisplay = isOtherDollar ? "symbol" : "narrowSymbol";
  return format(value, { ...options, style: "currency", currency: code, currencyDisplay });
}

const THREE_DIGITS = { maximumSignificantDigits: 3 };
const SHORT: Intl.NumberFormatOptions = { notation: "compact", ...THREE_DIGITS };

/** With at most `digits` decimals. */
export const number = (value: number, digits = 0) => format(value, { maximumFractionDigits: digits });
/** With exactly `digits` decimals, so that a column lines up. */
export const fixed = (value: number, digits: number) =>
  format(value, { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" });
/** 1.25M, or 125万. */
export const compact = (value: number) => format(value, SHORT);
/** ¥25M, or ¥2500万. */
export const money = (value: number) => inCurrency(value, SHORT, currency.value);
/** ¥24,987,300. */
export const exactMoney = (value: number) => inCurrency(value, { maximumFractionDigits: 0 }, currency.value);
/** $1,250 or $7.5, in a currency that need not be the open study's. */
export const price = (value: number, code: string) =>
  inCurrency(value, { minimumFractionDigits: 0, maximumFractionDigits: 2 }, code);
/** A share of 0.25 is 25%. */
export const percent = (share: number, digits = 0) =>
  format(share, { style: "percent", minimumFractionDigits: digits, maximumFractionDigits: digits });
/** Never rounds a chance to certainty. */
export const chance = (share: number) =>
  share > 0 && share < 0.01
    ? `<${percent(0.01)}`
    : share > 0.99 && share < 1
      ? `>${percent(0.99)}`
      : percent(share);
/** 4.2×, or a dash where there is no such ratio. */
export const times = (ratio: number | null) =>
  ratio === null ? "–" : `${fixed(ratio, Math.abs(ratio) < 1 ? 2 : Number(ratio < 100))}×`;
/** +25%, or −25%. */
export const signedPercent = (share: number, digits = 0) =>
  format(share, { style: "percent", maximumFractionDigits: digits, signDisplay: "exceptZero" });
export const kilometres = (km: number) => `${number(km, km < 100 ? 1 : 0)} ${t.km}`;
export const metres = (value: number) => `${number(value, 1)} ${t.m}`;
export const windSpeed = (ms: number) => `${number(ms)} ${t.wind}`;
/** Less than a day is written in hours, minutes or seconds. */
export function days(value: number): string {
  if (Math.abs(value) > 1) return `${format(value, THREE_DIGITS)} ${t.days}`;
  const seconds = value * 86_400;
  if (value !== 0 && Math.abs(seconds) < 59.5)
    return `${number(seconds, Math.abs(seconds) < 10 ? 1 : 0)} ${t.seconds}`;
  const isMinutes = value !== 0 && Math.abs(value * 24) < 1;
  return `${format(value * (isMinutes ? 1440 : 24), THREE_DIGITS)} ${isMinutes ? t.minutes : t.hours}`;
}
export const hours = (value: number) => `${number(value, value < 100 ? 1 : 0)} ${t.hours}`;

/** A wait, as roughly as it is known. */
export function duration(seconds: number): string {
  if (seconds < 60) return `${number(Math.max(1, seconds))} ${t.seconds}`;
  return seconds < 5400 ? `${number(seconds / 60)} ${t.minutes}` : hours(seconds / 3600);
}

export const dateTime = (iso: string) =>
  new Date(iso).toLocaleString(locale.value, { dateStyle: "medium", timeStyle: "short" });

export const list = (items: string[]) => items.join(locale.value === "en" ? ", " : "、");

const MULTIPLES: Record<string, number> = {
  "": 1,
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  millón: 1e6,
  millones: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
  t: 1e12,
  千: 1e3,
  万: 1e4,
  百万: 1e6,
  千万: 1e7,
  亿: 1e8,
  万亿: 1e12,
  萬: 1e4,
  百萬: 1e6,
  千萬: 1e7,
  億: 1e8,
};

/** What people write for a currency, beside the signs and names that `Intl` knows. */
const EVERYDAY_MARKS: Record<string, string[]> = {
  CNY: ["元", "rmb", "人民幣"],
  HKD: ["元", "港币", "港幣"],
  JPY: ["円"],
  MOP: ["元", "$", "mop$"],
  TWD: ["元", "nt", "ntd", "台币", "台幣", "臺幣", "新台幣", "新臺幣"],
  USD: ["美金", "dólar", "dólares"],
};

const plain = (words: string) => words.normalize("NFKC").toLowerCase().replace(/\s/g, "");

/** Signs are shared: $ stands for many dollars and pesos, but never for the yuan. */
function marksOf(code: string): string[] {
  if (!isCode(code)) return [plain(code)];
  const displays = ["narrowSymbol", "symbol", "name"] as const;
  const marks = ["en", "zh-CN"].flatMap((within) => displays.map((display) => markOf(code, display, within)));
  const unit = markOf(code, "name").split(" ").at(-1) ?? code;
  return [code, ...marks, unit, unit.replace(/s$/, ""), ...(EVERYDAY_MARKS[code] ?? [])].map(plain);
}

/** The amount, and what stands before and after it. A comma only groups digits: "2,5M" is not 25 million. */
const SUM = /^([^\d.,−-]*)((?:\d{1,3}(?:,\d{2,3})*,\d{3}|\d+)(?:\.\d*)?(?:e\d+)?|\.\d+)(\D*)$/;

/** Reads 25,000,000, ¥25M, 25 million, 2.5e7 or 2500万元. Null if it is no amount, or is in another currency. */
export function parseMoney(text: string, code = currency.value): number | null {
  const [, before, digits, after] = SUM.exec(plain(text)) ?? [];
  const marks = ["", ...marksOf(code)];
  if (!digits || !marks.includes(before ?? "")) return null;
  const multiple = Object.entries(MULTIPLES).find(([word]) => marks.some((mark) => word + mark === after));
  const amount = Number(digits.replaceAll(",", "")) * (multiple?.[1] ?? Number.NaN);
  return amount <= 1e18 ? Number(amount.toPrecision(15)) : null;
}

/** Whether it would be an amount in some other currency, as $5M is in a study in yuan. */
export const isOtherMoney = (text: string, code = currency.value) =>
  SUM.test(plain(text)) &&
  parseMoney(text, code) === null &&
  Intl.supportedValuesOf("currency").some((other) => parseMoney(text, other) !== null);
