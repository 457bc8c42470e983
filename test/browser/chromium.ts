import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

/** For a hook that launches Chromium, and may have to install it. */
export const INSTALL_TIMEOUT = 900_000;

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
  "/usr/bin/chromium",
];

/** Without these, Chromium calls its maker's servers as it starts. */
const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts a headless Chromium, installing one first if the machine has none. It fails rather than skip the tests. */
export function launchChromium() {
  const executablePath = findChromium() ?? installChromium();
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}

function findChromium() {
  const { CHROMIUM_PATH: setting, PATH = "" } = process.env;
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM_PATH is "${setting}", but there is no such file.`);
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return setting || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

function installChromium() {
  const advice = "Install Chromium or Chrome, or set CHROMIUM_PATH to one.";
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  console.warn("The browser tests found no Chromium, and are installing it.");
  try {
    for (const [command, ...rest] of installSteps()) execFileSync(command, rest, { env, stdio: ["ignore", 2, 2] });
  } catch (cause) {
    throw new Error(`Chromium could not be installed. ${advice}`, { cause });
  }
  const installed = findChromium();
  if (!installed) throw new Error(`Chromium was installed, but cannot be found. ${advice}`);
  return installed;
}

function installSteps() {
  // Not Ubuntu: it packages Chromium only as a snap, which does not run in a container.
  const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (isDebian && process.getuid?.() === 0) {
    const apt = ["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"];
    return [
      [...apt, "update"],
      [...apt, "install", "-y", "--no-install-recommends", "chromium", "fonts-liberation"],
    ];
  }
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  return [[process.execPath, join(playwright, "cli.js"), "install", "--no-shell", "chromium"]];
}
