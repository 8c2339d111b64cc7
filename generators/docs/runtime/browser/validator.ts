import { byId, codeBeside, element, onClick, siteUrl } from "./dom.ts";

interface Issue {
  instancePath: string;
  message: string;
  params: Record<string, unknown>;
}

type Validate = ((value: unknown) => boolean) & { errors?: Issue[] | null };

export function setUpValidator(): void {
  const modulePath = byId("validate")?.dataset.validator;
  if (!modulePath) return;
  const input = byId<HTMLTextAreaElement>("payload");
  const judge = async (): Promise<void> => {
    const text = input.value;
    const verdict = text.trim() ? [await verdictOn(text, modulePath)] : [];
    if (text === input.value) byId("verdict").replaceChildren(...verdict);
  };
  let timer: number | undefined;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(judge, 150);
  });
  onClick("[data-try]", (button) => {
    input.value = codeBeside(button).textContent ?? "";
    input.setSelectionRange(0, 0);
    input.focus({ preventScroll: true });
    byId("validate").scrollIntoView();
    judge();
  });
}

async function verdictOn(text: string, modulePath: string): Promise<HTMLElement> {
  let payload: unknown;
  try {
    payload = JSON.parse(text);
  } catch (error) {
    return notice("error", "Not JSON.", (error as Error).message);
  }
  const module: { validate: Validate } | undefined = await import(new URL(modulePath, siteUrl).href).catch(() => {});
  if (!module) return notice("warning", "The validator could not be loaded.", "It needs the site to be served.");
  const { validate } = module;
  if (validate(payload)) return notice("valid", "Valid.", "The payload meets the schema.");
  return notice("error", "Invalid.", element("ul", "", ...(validate.errors ?? []).map(describe)));
}

function describe({ instancePath, message, params }: Issue): HTMLElement {
  const detail = params.additionalProperty ?? params.unevaluatedProperty ?? params.allowedValues ?? params.allowedValue;
  const place = instancePath ? element("code", "", instancePath) : "The payload";
  return element(
    "li",
    "",
    place,
    ` ${message}${detail === undefined ? "" : `: ${JSON.stringify(detail).slice(0, 300)}`}`,
  );
}

function notice(kind: string, title: string, detail: Node | string): HTMLElement {
  return element("div", `notice ${kind}`, element("strong", "", title), " ", detail);
}
