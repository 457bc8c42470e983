// `npm run synth` and `npm run deploy`: the CDK's command line, without telemetry, and for synth without a network.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";

const words = process.argv.slice(2);
const offline = words[0] === "synth";

// With any credentials in reach, even synth asks STS whose they are.
const inherited = Object.entries(process.env).filter(([name]) => !(offline && name.startsWith("AWS_")));
const withoutAccount = {
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
};

const cdk = fileURLToPath(new URL("bin/cdk", import.meta.resolve("aws-cdk/package.json")));
const flags = offline ? ["--no-lookups", "--quiet"] : [];
const { status } = spawnSync(process.execPath, [cdk, ...words, "--no-notices", ...flags], {
  cwd: fileURLToPath(new URL("..", import.meta.url)),
  stdio: "inherit",
  env: {
    ...Object.fromEntries(inherited),
    ...(offline && withoutAccount),
    CDK_DISABLE_CLI_TELEMETRY: "true",
    CDK_DISABLE_VERSION_CHECK: "true",
    // The app is TypeScript, so it needs this very Node.
    PATH: `${dirname(process.execPath)}${delimiter}${process.env.PATH}`,
  },
});
process.exitCode = status ?? 1;
