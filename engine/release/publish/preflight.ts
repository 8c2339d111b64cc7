import { generatePackages } from "@eventwright/generate/generate";
import type { Catalogue, Domain } from "@eventwright/model/catalogue";
import { configFile } from "@eventwright/model/layout";
import type { Problem } from "@eventwright/model/problem";
import { count } from "@eventwright/model/text";
import { allDomains, changeSince, fileOf, isChanged, labelOf, packageNames } from "../changes/changes.ts";
import { assemble } from "../changesets/assemble.ts";
import { readChangesetFolder } from "../changesets/folder.ts";
import type { Ledger } from "../ledger/ledger.ts";
import type { TagRepository } from "./tags.ts";

/** The domains to publish, and whatever speaks against it that can be found without the network. */
export async function preflight(
  catalogue: Catalogue,
  ledger: Ledger,
  repository: TagRepository | undefined,
): Promise<{ domains: Domain[]; problems: Problem[] }> {
  const { root, config } = catalogue;
  const all = allDomains(catalogue, ledger);
  const npmName = ({ name }: Domain): string => packageNames(config, name).npm;
  const packages = all.map((domain) => ({ name: npmName(domain), version: domain.version }));
  const { ignored } = await assemble(root, packages, await readChangesetFolder(root));
  const released = all.filter((domain) => !ignored.includes(npmName(domain)));
  const domains = released.filter(({ events }) => events.length > 0);

  let problems = released.flatMap((domain) => checkRecorded(domain, catalogue, ledger));
  if (problems.length === 0) problems = await checkOutput(catalogue);
  if (problems.length === 0) problems = domains.flatMap((domain) => repository?.checkCommitted(domain) ?? []);
  return { domains, problems: [...problems, ...checkReach(catalogue, repository)] };
}

function checkRecorded(domain: Domain, { config }: Catalogue, ledger: Ledger): Problem[] {
  const change = changeSince(ledger.snapshots(domain.name).at(-1), domain, config);
  if (!isChanged(change)) return [];
  const [first] = change.differences;
  return [
    {
      rule: "not-recorded",
      severity: "error",
      file: fileOf(first),
      message: change.since
        ? `${change.packages.npm} has changed since ${domain.version}${first ? `, as in ${labelOf(first)}` : ""}, and the ledger does not hold that.`
        : `The ledger holds no release of ${change.packages.npm}.`,
      fix: "Release it first:  eventwright changeset && eventwright version",
    },
  ];
}

async function checkOutput(catalogue: Catalogue): Promise<Problem[]> {
  const { written, removed } = await generatePackages(catalogue, { check: true });
  const stale = [...written, ...removed];
  if (stale.length === 0) return [];
  const message = `${count(stale.length, "generated file is", "generated files are")} out of date, this one among them.`;
  return [
    {
      rule: "stale-output",
      severity: "error",
      file: stale[0],
      message,
      fix: "Run, then commit:  eventwright generate",
    },
  ];
}

/** Whether `go get` will find what is tagged. */
function checkReach({ config }: Catalogue, repository: TagRepository | undefined): Problem[] {
  const warning = (message: string, fix: string): Problem[] => [
    { rule: "go-unreachable", severity: "warning", message, fix },
  ];
  if (!config.targets.includes("go")) return [];
  if (!repository) {
    const fix = "Commit the catalogue to one, and run this again.";
    return warning("Go installs from Git, and this is no Git repository, so the Go modules are not published.", fix);
  }
  if (!repository.remote) {
    return warning(
      'There is no remote "origin", so Go\'s tags stay in this repository.',
      "Add it, and run this again.",
    );
  }
  if (`${config.go.module}/`.endsWith(`/${repository.prefix}`)) return [];
  const message = `The catalogue is in the repository's folder ${repository.prefix}, but go.module does not end with that, so Go will not find the modules.`;
  return warning(message, `Set go.module in ${configFile} to the import path of that folder.`);
}
