/** Colours for data. Ordered scales vary in lightness, so they read with any colour vision and in grey. */

export const INK = "#1b2b2a";
export const ACCENT = "#0b6e5f";
/** Roads that the view is not about, and the roads as planted in a chart. */
export const MUTED = "#a9b0ac";
export const DANGER = "#c2410c";
/** The second of two things compared; the first is `ACCENT`. */
export const CONTRAST = "#d98a00";
export const BLUE = "#2166ac";

/** From little harm to much. */
export const HARM = ["#ecc565", "#ee9a45", "#dc5f3c", "#a82c4f", "#571552"];
/** From little to much of something harmless. */
export const AMOUNT = ["#a3cbc8", "#62aab8", "#3583ad", "#27569a", "#1f2a6b"];
/** From fragile to firm. */
export const FIRMNESS = ["#8c2d04", "#d9661f", "#e5b85c", "#6fb0c9", "#2f78b5", "#173a78"];
/** From sheltered to exposed. */
export const EXPOSURE = ["#2f78b5", "#86bbd4", "#e5b85c", "#d9661f", "#8c2d04"];
/** Unordered things. With any colour vision, each is far from the others, from `MUTED` and from `INK`. */
export const CATEGORIES = ["#2a7de1", "#f2b100", "#2fa35a", "#dc267f", "#6a1b7a", "#b3300a", "#33c3d6"];

/** The colour at `position`, from 0 to 1, along a scale. */
export function blend(scale: readonly string[], position: number): string {
  const place = Math.max(0, Math.min(1, position || 0)) * (scale.length - 1);
  const [low = INK, high = low] = scale.slice(Math.floor(place));
  const channel = (at: number) => {
    const [from, to] = [low, high].map((color) => Number.parseInt(color.slice(at, at + 2), 16)) as [
      number,
      number,
    ];
    return Math.round(from + (to - from) * (place % 1));
  };
  return `#${[1, 3, 5].map((at) => channel(at).toString(16).padStart(2, "0")).join("")}`;
}
