import type { Catalogue, Compatibility } from "@eventwright/model/catalogue";
import type { Candidate } from "../gate/candidate.ts";
import type { GateFinding } from "../gate/finding.ts";
import { type Ledger, readLedger } from "../ledger/ledger.ts";
import { requireNewestReleases } from "../ledger/lost-releases.ts";
import type { Release } from "../ledger/release-file.ts";

/** What the gate compares a catalogue with. */
export interface Baseline {
  /** For messages. */
  name: string;
  /** The trusted releases that the catalogue builds on. */
  ledger: Ledger;
  /** Those, and the trusted releases that it is behind. */
  withLater: Ledger;
  /** Releases that only this branch has, each domain's oldest first. */
  added: Release[];
  /** Faults found on the way, such as an edited ledger. */
  findings: GateFinding[];
  compatibilityOf(candidate: Candidate): Compatibility;
}

export function baselineOf(name: string, ledger: Ledger): Baseline {
  return { name, ledger, withLater: ledger, added: [], findings: [], compatibilityOf: (one) => one.compatibility };
}

/** The ledger in the catalogue's own folder. */
export function ownBaseline(catalogue: Catalogue): Baseline {
  const ledger = readLedger(catalogue.root);
  requireNewestReleases(catalogue, ledger);
  return baselineOf("the ledger", ledger);
}
