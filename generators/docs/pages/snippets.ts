import type { Config, Domain, EventVersion } from "@eventwright/model/catalogue";
import { goEvent, goModule, npmPackage, typescriptEvent } from "@eventwright/model/layout";
import { highlight } from "../highlight.ts";
import type { Html } from "../page.ts";

export interface Snippets {
  language: string;
  blocks: { caption: string; code: Html | string }[];
}

/** How to install, consume and produce an event, in each language. */
export function snippetsOf(config: Config, domain: Domain, event: EventVersion): Snippets[] {
  const typescript = typescriptEvent(config, domain.name, event);
  const go = goEvent(config, domain, event);
  const note = "// Checks the payload, and ignores properties that were added later.";
  const block = (caption: string, ...lines: string[]): Snippets["blocks"][number] => ({
    caption,
    code: highlight(lines.join("\n")),
  });
  const importOf = (name: string): string => `import { ${name}, type ${typescript.type} } from "${typescript.import}";`;
  const goCheck = ["if err != nil {", "\treturn err", "}"];
  return [
    {
      language: "TypeScript",
      blocks: [
        { caption: "Install", code: `npm install ${npmPackage(config, domain.name).name}` },
        block("Consume", importOf("read"), "", note, `const event: ${typescript.type} = read(body);`),
        block("Produce", importOf("stringify"), "", `const body = stringify(event satisfies ${typescript.type});`),
      ],
    },
    {
      language: "Go",
      blocks: [
        { caption: "Install", code: `go get ${goModule(config, domain).name}` },
        block("Consume", `import "${go.import}"`, "", note, `event, err := ${go.package}.Read(body)`, ...goCheck),
        block("Produce", `import "${go.import}"`, "", `body, err := ${go.package}.Marshal(event)`, ...goCheck),
      ],
    },
  ];
}
