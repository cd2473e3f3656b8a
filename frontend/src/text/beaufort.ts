/** The Beaufort levels at which trees fall. */
export const BEAUFORT_LEVELS = [8, 9, 10, 11, 12, 13, 14, 15, 16, 17];

export const levelsFrom = (lowest: number) => BEAUFORT_LEVELS.filter((level) => level >= lowest);

/** The chance that a tree of this species falls at a level. */
export function chanceAt(species: { p8: number; p9: number; blowdown: number[] }, level: number): number {
  return [species.p8, species.p9, ...species.blowdown][BEAUFORT_LEVELS.indexOf(level)] ?? 0;
}
