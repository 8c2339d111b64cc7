// Preloaded into the command: kills it just before its Nth change to a file outside its work folder.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

let left = Number(process.env.KILL_BEFORE_WRITE);

for (const [name, target] of [
  ["renameSync", 1],
  ["rmSync", 0],
]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (!/[\\/]\.eventwright[\\/]/.test(args[target]) && --left === 0) process.kill(process.pid, "SIGKILL");
    return original(...args);
  };
}
syncBuiltinESMExports();
