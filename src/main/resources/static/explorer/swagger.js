// Without validatorUrl: null, Swagger UI would call a service on the internet.
window.SwaggerUIBundle({ url: "/openapi.yaml", dom_id: "#swagger", deepLinking: true, validatorUrl: null });
