import { config } from "zod";

// Zod would try `new Function`, which the page's policy forbids and reports. This must come before any schema is made.
config({ jitless: true });
