window.SwaggerUIBundle({
  url: new URL("openapi.yaml", location.href).href,
  dom_id: "#swagger",
  deepLinking: true,
  // Without this, Swagger UI would call a service on the internet.
  validatorUrl: null,
  // The service takes a write for our own by this header, behind any proxy.
  requestInterceptor: (request) => {
    if (request.method && request.method !== "GET") {
      request.headers["Meshbasis-Page"] = "1";
    }
    return request;
  },
});
