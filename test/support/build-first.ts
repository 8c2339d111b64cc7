import { execFileSync } from "node:child_process";

export default function buildFirst(): void {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
}
