/** Why each segment is in a scheme or not, and the one ranking of them all. */
import type { Schemas } from "../api/client";
import { runOf } from "./runs";
import { chosenBudget, type KnownScheme } from "./schemes";

export type Explained = Schemas["ExplainedSegment"];

export const explanationOf = ({ plan }: KnownScheme) =>
  runOf({ kind: "explain", plan, budget: chosenBudget.value });
