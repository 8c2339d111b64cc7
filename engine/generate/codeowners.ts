import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { decodeText } from "@eventwright/catalogue/files/decode";
import type { ProblemList } from "@eventwright/catalogue/problem-list";
import type { Catalogue } from "@eventwright/model/catalogue";
import { schemasDirectory } from "@eventwright/model/layout";
import { readIfPresent } from "./work-folder.ts";

const begin = "# BEGIN eventwright: generated from the events' owners";
const end = "# END eventwright";

/** In the order that GitHub looks, then GitLab's own. */
export const usualFiles = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"] as const;

/** The CODEOWNERS file with its marked block brought up to date, or undefined if it needs no change. */
export function planCodeowners(
  catalogue: Catalogue,
  problems: ProblemList,
): { file: string; contents: Buffer } | undefined {
  const { root, config } = catalogue;
  const file = config.codeowners ?? usualFiles.find((usual) => existsSync(join(root, usual))) ?? usualFiles[0];
  if (file === false) return undefined;
  const rules = ownerRules(catalogue, file);
  const bytes = readIfPresent(join(root, file)) ?? Buffer.alloc(0);
  // Latin-1 maps bytes one to one, so the rest of the file comes back exactly as it was.
  const text = bytes.toString("latin1");
  const [from, to] = [text.indexOf(begin), text.indexOf(end)];
  if (rules.length === 0 && from < 0) return undefined;

  if (bytes.includes(0) && !decodeText(bytes).fault) {
    problems.addForPath(
      file,
      "invalid-codeowners",
      "This file is UTF-16, which Git hosts do not read.",
      "Save it as UTF-8.",
    );
    return undefined;
  }
  if (from < 0 !== to < 0 || to < from || from !== text.lastIndexOf(begin) || to !== text.lastIndexOf(end)) {
    const message = `This file must have one "${begin}" line and then one "${end}" line, or neither.`;
    problems.addForPath(
      file,
      "invalid-codeowners",
      message,
      "Delete the generated block with its markers, and run this again.",
    );
    return undefined;
  }

  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const block = Buffer.from([begin, ...rules, end].join(newline));
  const gap = text === "" ? "" : text.endsWith("\n") ? newline : newline + newline;
  // A new block goes last, because the last rule that matches wins.
  const contents = Buffer.concat(
    from < 0
      ? [bytes, Buffer.from(gap), block, Buffer.from(newline)]
      : [bytes.subarray(0, from), block, bytes.subarray(to + end.length)],
  );
  return contents.equals(bytes) ? undefined : { file, contents };
}

function ownerRules({ root, events }: Catalogue, file: string): string[] {
  const repository = resolve(root, file.replace(/(?:(?<=^|\/)(?:\.github|\.gitlab|docs)\/)?CODEOWNERS$/, ""));
  const schemas = relative(repository, join(root, schemasDirectory))
    .replaceAll(sep, "/")
    .replace(/[\s*?[\]#]/g, "\\$&");
  const rules = events.flatMap(({ id, owner }) => {
    const reviewers = reviewersOf(owner);
    return reviewers.length > 0 ? [`/${schemas}/${id}/ ${reviewers.join(" ")}`] : [];
  });
  return [...new Set(rules)];
}

/** The handles and email addresses that an owner consists of. None for free text, such as "Checkout team". */
function reviewersOf(owner = ""): string[] {
  const names = owner.split(/[ ,]+/).filter(Boolean);
  return names.every((name) => /^(?:@[\w.-]+(?:\/[\w.-]+)*|[\w.+-]+@[\w.-]+)$/.test(name)) ? names : [];
}
