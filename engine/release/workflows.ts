import type { PlannedFile } from "@eventwright/kit/generator";
import { listAssets, readAsset } from "@eventwright/model/assets";

const templates = "engine/release/templates";

/**
 * The GitHub workflows of a catalogue, with paths from its root. `npx eventwright` finds the command both where it is
 * a dependency and in a fork of this repository, so one text serves both.
 */
export function workflowFiles(): PlannedFile[] {
  return listAssets(templates).map((name) => ({
    path: `.github/workflows/${name}`,
    contents: readAsset(`${templates}/${name}`),
  }));
}
