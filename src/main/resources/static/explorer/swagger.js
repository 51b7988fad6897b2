// Swagger UI, with the explorer's API key.
import { apiKey } from "./api.js";

/** A form cannot hold an example, so the media type that has one is offered first. */
function withExamplesFirst(spec) {
  const files = spec.components.requestBodies.Files;
  files.content = { "text/plain": files.content["text/plain"], ...files.content };
  return spec;
}

const plugin = () => ({
  statePlugins: {
    spec: { wrapActions: { updateJsonSpec: (update) => (spec) => update(withExamplesFirst(spec)) } },
    auth: {
      wrapActions: {
        authorize: (authorize) => (given) => {
          apiKey.set(given.apiKey.value ?? "");
          return authorize(given);
        },
        logout: (logout) => (names) => {
          apiKey.set("");
          return logout(names);
        },
      },
    },
  },
});

const ui = window.SwaggerUIBundle({
  url: new URL("openapi.yaml", location.href).href,
  dom_id: "#swagger",
  deepLinking: true,
  // Without this, Swagger UI would call a service on the internet.
  validatorUrl: null,
  plugins: [plugin],
  onComplete: () => apiKey.get() && ui.preauthorizeApiKey("apiKey", apiKey.get()),
  // The service takes a write for our own by this header, behind any proxy.
  requestInterceptor: (request) => {
    if (request.method && request.method !== "GET") {
      request.headers["Meshbasis-Page"] = "1";
    }
    return request;
  },
});
