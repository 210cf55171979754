globalThis.SwaggerUIBundle({
  url: "/api-docs/openapi.json",
  dom_id: "#viewer",
  deepLinking: true,
  validatorUrl: null,
  // Lets "Try it out" use the session of someone who is signed in to the dashboard.
  requestInterceptor(request) {
    request.headers["X-Requested-With"] = "ropetwin";
    return request;
  },
});
