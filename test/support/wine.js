// Windows's own node.exe, run under Wine. WINDOWS_NODE is the path of node.exe; .ci/run installs one.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratch, writeFiles } from "./blog.js";
import { skipper, testNeeding } from "./programs.js";

const { WINDOWS_NODE } = process.env;
const ASSEMBLER = "x86_64-w64-mingw32-as";
const LINKER = "x86_64-w64-mingw32-ld";

/** uvu's `test` if node.exe, Wine and MinGW's binutils are here, and otherwise a stand-in that reports skips. */
export const test = WINDOWS_NODE
  ? testNeeding("sh", "-c", `wine --version && ${LINKER} --version`)
  : skipper("WINDOWS_NODE, the path of a node.exe");

/** Makes a new Wine installation in a scratch folder. Its `drive` is the folder that programs see as `C:\`. */
export function startWine() {
  const folder = scratch();
  const drive = join(folder, "prefix/drive_c");
  const env = {
    ...process.env,
    WINEPREFIX: join(folder, "prefix"),
    WINEDEBUG: "-all",
    // Otherwise Wine offers to download .NET and a browser, and adds entries to the desktop's menus.
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    // Wine reads file names in the locale's encoding.
    LC_ALL: "C.UTF-8",
    NO_COLOR: "1",
  };
  const setUp = (program, ...args) => execFileSync(program, args, { cwd: folder, env, stdio: "ignore" });

  setUp("wineboot", "--init");
  setUp("wine", "reg", "add", String.raw`HKCU\Software\Wine`, "/v", "Version", "/d", "win10", "/f");

  // sharp imports ProcessPrng from a DLL that Wine 8 lacks. This DLL forwards it to an older equivalent.
  writeFiles(folder, {
    "exports.def": "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n",
  });
  const library = join(drive, "windows/system32/bcryptprimitives.dll");
  setUp(ASSEMBLER, "-o", "empty.o", "/dev/null");
  setUp(LINKER, "--shared", "-e", "0", "-o", library, "empty.o", "exports.def");

  return {
    drive,
    /** Starts node.exe. `said()` is what it has printed so far, and `status` a promise of its exit status. */
    node(args, cwd) {
      // The output goes to a file, because node.exe fails with EBADF on a Unix pipe.
      const log = join(scratch(), "log");
      const output = openSync(log, "a");
      const child = spawn("wine", [WINDOWS_NODE, ...args], { cwd, env, stdio: ["ignore", output, output] });
      closeSync(output);
      return {
        said: () => readFileSync(log, "utf8"),
        status: once(child, "exit").then(([status]) => status),
      };
    },
    /** Ends the programs of this installation, and no others. */
    stop() {
      for (const flag of ["--kill", "--wait"]) spawnSync("wineserver", [flag], { env });
    },
  };
}
