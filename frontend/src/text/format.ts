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

function inCurrency(value: number, options: Intl.NumberFormatOptions): string {
  if (!/^[A-Z]{3}$/.test(currency.value)) return `${format(value, options)} ${currency.value}`;
  return format(value, {
    ...options,
    style: "currency",
    currency: currency.value,
    currencyDisplay: "narrowSymbol",
  });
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
export const money = (value: number) => inCurrency(value, SHORT);
/** ¥24,987,300. */
export const exactMoney = (value: number) => inCurrency(value, { maximumFractionDigits: 0 });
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
};

/** Reads an amount as people write it: 25,000,000, ¥25M, 25 million, 2.5e7 or 2500万元. Null if it is not one. */
export function parseMoney(text: string): number | null {
  const plain = (words: string) => words.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  // Some currencies' signs are letters, as in R$ and Rp.
  const sign = plain(exactMoney(0)).split("0")[0] ?? "";
  const named = plain(text).replace(plain(currency.value), "");
  const bare = named.slice(named.startsWith(sign) ? sign.length : 0).replace(/[\p{Sc}元]/gu, "");
  // A comma only ever groups digits: "2,5M" must not be read as 25 million.
  const match = /^((?:\d{1,3}(?:,\d{2,3})*,\d{3}|\d+)(?:\.\d*)?(?:e\d+)?|\.\d+)(\D*)$/.exec(bare);
  if (!match) return null;
  const amount = Number(match[1]?.replaceAll(",", "")) * (MULTIPLES[match[2] ?? ""] ?? Number.NaN);
  return amount <= 1e18 ? Number(amount.toPrecision(15)) : null;
}
