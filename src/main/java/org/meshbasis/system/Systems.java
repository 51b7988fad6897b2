package org.meshbasis.system;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.model.Model;
import org.meshbasis.model.SystemModels;
import org.meshbasis.request.ContentIds;
import org.meshbasis.request.Refused;

/** Finds systems by their ids. */
public class Systems implements SystemModels {
    public static final String CRYSTAL =
            "The structure factor has sharp peaks, as a crystal's has. Predictions can then be wrong"
                    + " several times over, and the tailored basis gains little. Trust the measured errors alone.";

    private final Function<String, Optional<KnownSystem>> shelf;

    /** @param shelf gets well-formed ids in lower case */
    public Systems(Function<String, Optional<KnownSystem>> shelf) {
        this.shelf = shelf;
    }

    /** Refuses an id that is not known. */
    public KnownSystem require(String id) {
        return find(id).orElseThrow(() -> notFound(id));
    }

    /** @deprecated use {@link #require} */
    @Deprecated
    public Composition composition(String id) {
        return require(id).composition();
    }

    @Override
    public Optional<StructureFactor> structureFactor(String id) {
        return model(id).map(Model::structureFactor);
    }

    @Override
    public Optional<Model> model(String id) {
        return find(id).map(KnownSystem::model);
    }

    private Optional<KnownSystem> find(String id) {
        return Optional.of(id.toLowerCase(Locale.ROOT)).filter(ContentIds::isId).flatMap(shelf);
    }

    public static Refused notFound(String id) {
        return Refused.notFound("system", id, "/systems");
    }
}
