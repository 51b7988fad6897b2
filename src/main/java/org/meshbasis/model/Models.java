package org.meshbasis.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Digests;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.stereotype.Service;

/** Finds models by name, and keeps the posted ones. */
@Service
public class Models {

    private static final int CACHED = 100;

    private final ModelRepository posted;
    private final SystemModels systems;
    private final Capacity capacity;
    private final Settings settings;
    private final ApiKey apiKey;
    private final Cache<String, Model> cache =
            Caffeine.newBuilder().maximumSize(CACHED).build();

    Models(ModelRepository posted, SystemModels systems, Capacity capacity, Settings settings, ApiKey apiKey) {
        this.apiKey = apiKey;
        this.posted = posted;
        this.systems = systems;
        this.capacity = capacity;
        this.settings = settings;
    }

    /** The model that the parameter {@code model} names, if there is one and this client may use it. */
    public @Nullable Model requested(Query query, HttpServletRequest client) {
        if (Model.isSystem(query.text("model"))) {
            apiKey.require(client);
        }
        return requested(query);
    }

    /** The same for a job, whose client was checked when it was accepted. */
    public @Nullable Model requested(Query query) {
        String name = query.text("model");
        return name == null ? null : named(name);
    }

    private Model named(String name) {
        String id = WaterModel.named(name).map(WaterModel::id).orElse(name.toLowerCase(Locale.ROOT));
        // A system is looked up each time: another instance may have deleted it.
        Model model = Model.isSystem(id)
                ? systems.structureFactor(id)
                        .map(factor -> new Model(id, factor))
                        .orElse(null)
                : cache.get(
                        id,
                        key -> mixture(key)
                                .map(mixture -> new Model(key, mixture.structureFactor()))
                                .orElse(null));
        if (model == null) {
            throw Refusal.invalid(
                    "model",
                    name,
                    "is not known"
                            + (id.startsWith("mix-") || Model.isSystem(id)
                                    ? ""
                                    : Query.suggestion(name, WaterModel.ids())),
                    String.join(", ", WaterModel.ids()) + ", or the id of a posted model or system");
        }
        return model;
    }

    Optional<Mixture> mixture(String id) {
        return WaterModel.named(id)
                .map(WaterModel::mixture)
                .or(() -> Optional.of(id)
                        .filter(Digests::isId)
                        .flatMap(posted::findById)
                        .map(PostedModel::mixture));
    }

    /** A model that is given inline, under the id that it has or would have in the store. */
    public static Model of(Mixture mixture) {
        return new Model(new PostedModel(mixture).getId(), mixture.structureFactor());
    }

    /** Returns false if it was stored already. */
    public boolean store(Mixture mixture) {
        PostedModel row = new PostedModel(mixture);
        if (posted.existsById(row.getId())) {
            return false;
        }
        capacity.requireRoom(posted.count() + 1, settings.maxModels(), "models", "max-models");
        return Row.insertedFirst(() -> posted.save(row), () -> posted.existsById(row.getId()));
    }
}
