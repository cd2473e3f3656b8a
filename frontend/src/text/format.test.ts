import { beforeEach, expect, test } from "vitest";
import {
  currency,
  days,
  duration,
  exactMoney,
  isOtherMoney,
  money,
  parseMoney,
  signedPercent,
} from "./format";
import { setLanguage } from "./language";
import { segmentNames } from "./names";

beforeEach(() => {
  setLanguage("en");
  currency.value = "CNY";
});

test("money is written in the reader's language and the study's currency", () => {
  expect([money(25e6), exactMoney(24_987_300.4)]).toEqual(["¥25M", "¥24,987,300"]);
  setLanguage("zh");
  expect([money(25e6), money(1.234e8)]).toEqual(["¥2500万", "¥1.23亿"]);
  setLanguage("en");
  currency.value = "USD";
  expect(money(1250)).toBe("$1.25K");
  currency.value = "TWD";
  expect(money(1250)).toBe("NT$1.25K");
  currency.value = "credits";
  expect(money(25e6)).toBe("25M credits");
});

test.each([
  "25000000",
  "25,000,000",
  "¥25M",
  "25 million",
  "2.5e7",
  "2500万元",
  "２５００万",
  "CNY 25m",
  "2,50,00,000",
])("%s is 25 million", (text) => expect(parseMoney(text)).toBe(25e6));

test.each(["", "much", "-5", "2,5M", "25.000.000", "25 bananas", "1e30", "5constructor"])(
  "%j is no amount",
  (text) => expect(parseMoney(text)).toBeNull(),
);

test.each(["CNY", "USD", "PHP", "BRL", "MXN", "IDR", "XOF", "MGA", "BDT", "VUV", "credits"])(
  "an amount in %s reads back as it is written",
  (code) => {
    currency.value = code;
    for (const language of ["en", "zh"] as const) {
      setLanguage(language);
      for (const amount of [0, 950, 12_500, 2.5e6, 1.23e9]) expect(parseMoney(money(amount))).toBe(amount);
    }
  },
);

test.each([
  ["CNY", ["¥5M", "RMB 5m", "500万人民币", "5 million yuan"], ["$5M", "5M USD", "€5M", "500万美元", "NT$5M"]],
  [
    "USD",
    ["$5M", "US$5M", "5 million dollars", "5 millones", "500万美元"],
    ["¥5M", "500万元", "NT$5M", "5M MXN"],
  ],
  ["TWD", ["NT$5M", "$5M", "500萬元", "新臺幣500萬"], ["US$5M", "¥5M", "500萬美元"]],
  ["MXN", ["5000000 MXN", "5M MXN", "$5M", "5 million pesos"], ["5M USD"]],
])("a study in %s takes its own money and refuses any other", (code, own, other) => {
  currency.value = code;
  for (const text of own) expect([text, parseMoney(text), isOtherMoney(text)]).toEqual([text, 5e6, false]);
  for (const text of other) expect([text, parseMoney(text), isOtherMoney(text)]).toEqual([text, null, true]);
  expect(isOtherMoney("5 bananas")).toBe(false);
});

test("times take the unit that suits them", () => {
  expect([0, 1 / 36, 0.25, 1, 2.345].map(days)).toEqual(["0 h", "40 min", "6 h", "24 h", "2.35 days"]);
  expect([0.2, 45, 600, 9000].map(duration)).toEqual(["1 s", "45 s", "10 min", "2.5 h"]);
});

test("a change carries its sign, as a true minus", () => {
  expect([-0.62, 0, 0.05].map((share) => signedPercent(share))).toEqual(["−62%", "0%", "+5%"]);
});

test("segments are named in each language, and like names are told apart", () => {
  const names = ["Haikou–Wenchang 海口–文昌", "G98 环岛高速", "", "Ring road", "Ring road"];
  expect(segmentNames(names.map((name, at) => ({ id: `S${at}`, name })))).toEqual([
    ["Haikou–Wenchang", "海口–文昌"],
    ["G98 环岛高速", "G98 环岛高速"],
    ["S2", "S2"],
    ["Ring road (S3)", "Ring road（S3）"],
    ["Ring road (S4)", "Ring road（S4）"],
  ]);
});
