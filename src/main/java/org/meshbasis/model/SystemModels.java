package org.meshbasis.model;

import java.util.Optional;
import org.meshbasis.charge.StructureFactor;

/** Lets uploaded systems, which belong to a package above this one, serve as models. */
public interface SystemModels {

    Optional<StructureFactor> structureFactor(String systemId);

    default Optional<Model> model(String systemId) {
        return structureFactor(systemId).map(factor -> new Model(systemId, factor));
    }
}
