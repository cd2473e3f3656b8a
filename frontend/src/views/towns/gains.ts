/** What a scheme does for each town. */

interface Access {
  id: string;
  hours_cut_off: number;
}

export interface TownGain {
  id: string;
  before: number;
  after: number;
  /** The share of its hours that the scheme saves. Negative where a new order of repair reaches it later. */
  saved: number;
}

/** The towns that are ever cut off, from the one that gains least. Of equals, the worst off comes first. */
export function townGains(before: Access[], after: Access[]): TownGain[] {
  const hoursAfter = new Map(after.map(({ id, hours_cut_off }) => [id, hours_cut_off]));
  return before
    .filter(({ hours_cut_off }) => hours_cut_off > 0)
    .map(({ id, hours_cut_off }) => {
      const left = hoursAfter.get(id) ?? hours_cut_off;
      return { id, before: hours_cut_off, after: left, saved: 1 - left / hours_cut_off };
    })
    .sort((a, b) => a.saved - b.saved || b.after - a.after);
}
