package org.meshbasis.model;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.request.ContentIds;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Query;

/** Finds models by name: the water models, posted mixtures and systems. */
public class Models {
    /** Where posted mixtures are kept. */
    public interface Shelf {
        Optional<Mixture> find(String id);

        /** Returns false if it was there already. */
        boolean add(String id, Mixture mixture);
    }

    private static final int RECENT = 100;

    private final Shelf posted;
    private final SystemModels systems;

    /** The same instance each time, for the tables of S that are kept with it. */
    private final Map<String, Model> recent = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Model> eldest) {
            return size() > RECENT;
        }
    });

    public Models(Shelf posted, SystemModels systems) {
        this.posted = posted;
        this.systems = systems;
    }

    /** With mixtures in memory alone. */
    public Models(SystemModels systems) {
        this(
                new Shelf() {
                    private final Map<String, Mixture> mixtures = new ConcurrentHashMap<>();

                    @Override
                    public Optional<Mixture> find(String id) {
                        return Optional.ofNullable(mixtures.get(id));
                    }

                    @Override
                    public boolean add(String id, Mixture mixture) {
                        return mixtures.putIfAbsent(id, mixture) == null;
                    }
                },
                systems);
    }

    /** The model that the parameter {@code model} names, if there is one. */
    public @Nullable Model named(Parameters query) {
        String name = query.text("model");
        if (name == null) {
            return null;
        }
        String id = WaterModel.named(name).map(WaterModel::id).orElse(name.toLowerCase(Locale.ROOT));
        // A system is looked up each time: another instance may have deleted it.
        Optional<Model> model = Model.isSystem(id)
                ? systems.model(id)
                : Optional.ofNullable(recent.get(id))
                        .or(() -> mixture(id).map(mixture -> remember(new Model(id, mixture.structureFactor()))));
        return model.orElseThrow(() -> query.refuse(
                "model",
                "is not known" + Parameters.suggestion(name, WaterModel.ids()),
                String.join(", ", WaterModel.ids()) + ", or the id of a posted model or system"));
    }

    private Model remember(Model model) {
        recent.put(model.id(), model);
        return model;
    }

    /** @deprecated use {@link #named} */
    @Deprecated
    public @Nullable Model requested(Query query) {
        // A plain cast would make the JVM load the service's class with this one, and the core jar does not have it.
        return named(Parameters.class.cast(query));
    }

    /** @deprecated use {@link #named}; the service's own instance also demands its API key for a system */
    @Deprecated
    public @Nullable Model requested(Query query, HttpServletRequest client) {
        return named(Parameters.class.cast(query));
    }

    public Optional<Mixture> mixture(String id) {
        return WaterModel.named(id)
                .map(WaterModel::mixture)
                .or(() -> Optional.of(id).filter(ContentIds::isId).flatMap(posted::find));
    }

    /** A model that is given inline, under the id that it has or would have in the store. */
    public static Model of(Mixture mixture) {
        return new Model(id(mixture), mixture.structureFactor());
    }

    private static String id(Mixture mixture) {
        return "mix-" + ContentIds.of(JsonText.of(mixture));
    }

    /** Returns false if it was stored already. */
    public boolean store(Mixture mixture) {
        return posted.add(id(mixture), mixture);
    }
}
