package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.system.Systems;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;

/** The models of the service, where a system needs the API key. */
@Service
class GuardedModels extends Models {
    private final ApiKey apiKey;

    GuardedModels(ModelShelf posted, Systems systems, ApiKey apiKey) {
        super(posted, systems);
        this.apiKey = apiKey;
    }

    /** The model that the parameter {@code model} names, if there is one and this client may use it. */
    @Override
    @SuppressWarnings("deprecation") // Only in the base class, which has no key to check.
    public @Nullable Model requested(Query query, HttpServletRequest client) {
        requireAccess(query, client);
        return named(query);
    }

    void requireAccess(Query query, HttpServletRequest client) {
        if (query.has("system") || Model.isSystem(query.text("model"))) {
            apiKey.require(client);
        }
    }
}
