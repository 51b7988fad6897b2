package org.meshbasis.service;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.meshbasis.charge.Mixture;
import org.meshbasis.store.Row;
import org.meshbasis.web.Json;

/** A row of the model table. */
@Entity
@Table(name = "model")
class PostedModel extends Row {

    private String mixture;

    @SuppressWarnings("NullAway.Init")
    protected PostedModel() {}

    PostedModel(String id, Mixture mixture) {
        super(id);
        this.mixture = Json.text(mixture);
    }

    Mixture mixture() {
        return Json.stored(mixture, Mixture.class);
    }
}
