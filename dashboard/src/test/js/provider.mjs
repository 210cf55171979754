// An OpenID Connect provider on loopback, for the sign-in tests. Any password will do.
// Usage: node provider.mjs CALLBACK. It prints its issuer, and ends with its input.

import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const PEOPLE = {
  ada: { name: "Åda Lund", email: "ada@example.org", groups: ["staff", "north-team", "east-team", "choir"] },
  bo: { name: "ropetwin", preferred_username: "bo", groups: "staff" },
  cy: { name: "Cy", email: "ada@example.org", email_verified: "false", groups: "staff" },
  eve: { name: "Eve", groups: ["choir"] },
};

const server = createServer().listen(0, "127.0.0.1", () => {
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const redirect_uris = [process.argv[2]];
  const provider = new Provider(issuer, {
    clients: [
      { client_id: "ropetwin", client_secret: "a secret: 100% for tests", redirect_uris },
      { client_id: "public", token_endpoint_auth_method: "none", redirect_uris },
    ],
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["for tests"] },
    pkce: { required: () => true },
    claims: { profile: ["name", "preferred_username", "groups"], email: ["email", "email_verified"] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...PEOPLE[sub] }) }),
  });
  // Its own pages would fetch a font from the internet.
  provider.use((context, next) => {
    context.set("Content-Security-Policy", "default-src 'self' 'unsafe-inline'");
    return next();
  });
  server.on("request", provider.callback());
  console.log(issuer);
});
process.stdin.on("end", () => process.exit()).resume();
