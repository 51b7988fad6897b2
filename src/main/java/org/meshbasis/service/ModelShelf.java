package org.meshbasis.service;

import java.util.Optional;
import org.meshbasis.charge.Mixture;
import org.meshbasis.model.Models;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.springframework.stereotype.Component;

/** The posted models in the database. */
@Component
class ModelShelf implements Models.Shelf {
    private final ModelRepository posted;
    private final Capacity capacity;
    private final Settings settings;

    ModelShelf(ModelRepository posted, Capacity capacity, Settings settings) {
        this.posted = posted;
        this.capacity = capacity;
        this.settings = settings;
    }

    @Override
    public Optional<Mixture> find(String id) {
        return posted.findById(id).map(PostedModel::mixture);
    }

    @Override
    public boolean add(String id, Mixture mixture) {
        if (posted.existsById(id)) {
            return false;
        }
        capacity.requireRoom(posted.count() + 1, settings.maxModels(), "models", "max-models");
        return Row.insertedFirst(() -> posted.save(new PostedModel(id, mixture)), () -> posted.existsById(id));
    }
}
