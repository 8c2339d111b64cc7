import { stringifyJson } from "@eventwright/model/json";
import { markdownBlock, markdownCellCode, markdownText } from "@eventwright/model/markdown";
import { count } from "@eventwright/model/text";
import type { CheckFinding, CheckResult, EventChange, PlannedVersion } from "@eventwright/release/result";
import { reachLines, verdictLine, waivedLine, waiverLines } from "./check.ts";
import { markdownProblem } from "./markdown.ts";

interface Section {
  title: string;
  /** The head of a table. Without it, the items are paragraphs. */
  head?: string[];
  items: string[];
  /** Its share of a comment, in bytes. Together they stay below GitHub's limit of 65,536 characters. */
  room: number;
}

/** A pull request comment. */
export function checkMarkdown(result: CheckResult): string {
  const { findings, changes, releases, verdict } = result;
  const open = (severity: string): string[] =>
    findings.filter((finding) => finding.severity === severity && !finding.waived).map(findingText);
  const sections: Section[] = [
    { title: "Errors", items: open("error"), room: 24_000 },
    { title: "Waived breaks", items: findings.filter(({ waived }) => waived).map(findingText), room: 10_000 },
    { title: "Warnings", items: open("warning"), room: 10_000 },
    {
      title: "Changes by event",
      head: ["Event", "Change", "Owner", "Needs", "Findings"],
      items: changes.map((change) => changeRow(change, findings)),
      room: 10_000,
    },
    {
      title: "Planned versions",
      head: ["Package", "From", "To"],
      items: verdict === "compatible" ? releases.map(versionRow) : [],
      room: 5_000,
    },
    { title: "Notes", items: open("note"), room: 4_000 },
  ];
  const filled = sections.filter(({ items }) => items.length > 0);
  return [`## ${markdownText(verdictLine(result).replace(/\.$/, ""))}`, ...filled.map(sectionText)].join("\n\n");
}

function sectionText({ title, head, items, room }: Section): string {
  const shown: string[] = [];
  let used = 0;
  for (const item of items) {
    const size = Buffer.byteLength(item) + "\n\n".length;
    if (used + size > room) continue;
    used += size;
    shown.push(item);
  }
  const body = head ? [[row(head), row(head.map(() => "---")), ...shown].join("\n")] : shown;
  const rest = items.length - shown.length;
  const cut = rest > 0 ? [`${count(rest, "more is", "more are")} left out here. \`--format json\` has them all.`] : [];
  return [`### ${title}`, ...body, ...cut].join("\n\n");
}

const payloadLength = 4_000;

function findingText(finding: CheckFinding): string {
  const { details = [], counterexample } = finding;
  const lines = [...details, ...reachLines(finding).map((line) => line.trim()), waivedLine(finding)].filter(
    (line) => line !== undefined,
  );
  // One huge payload must not crowd out the finding that it belongs to.
  const isLong = counterexample && stringifyJson(counterexample.payload).length > payloadLength;
  const problem = isLong
    ? { ...finding, counterexample: undefined, details: ["(The payload is too long to show here.)", ...lines] }
    : { ...finding, details: lines };
  const waivers = waiverLines(finding).map((line) => (line.startsWith("  - ") ? line : `# ${line}`));
  return [markdownProblem(problem), ...(waivers.length > 0 ? [markdownBlock("yaml", waivers.join("\n"))] : [])].join(
    "\n\n",
  );
}

function changeRow({ event, kind, owner, bump }: EventChange, findings: CheckFinding[]): string {
  const rules = findings
    .filter(({ events }) => events.includes(event))
    .map(({ rule, waived }) => `${markdownCellCode(rule)}${waived ? " (waived)" : ""}`);
  // As code, an owner is named without being notified on every push.
  return row([
    markdownCellCode(event),
    kind,
    owner ? markdownCellCode(owner) : "",
    bump,
    [...new Set(rules)].join(", "),
  ]);
}

function versionRow(release: PlannedVersion): string {
  return row([markdownCellCode(release.package), release.from ?? "new", release.to]);
}

function row(cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}
