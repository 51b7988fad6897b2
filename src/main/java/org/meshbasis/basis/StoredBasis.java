package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.store.Doubles;
import org.meshbasis.store.Row;
import org.meshbasis.web.Link;

/** A row of the basis table. */
@Entity
@Table(name = "basis")
class StoredBasis extends Row {

    /** The catalog's line for an entry. */
    record Summary(
            @JsonUnwrapped Subject subject,
            @Nullable Integer degree,
            @Nullable String continuity,
            double aliasing,
            int solverVersion,
            Instant created,
            String url) {}

    private int solverVersion;

    @Enumerated(EnumType.STRING)
    private Scheme scheme;

    private int width;
    private @Nullable Integer degree;

    @Enumerated(EnumType.STRING)
    private @Nullable Continuity continuity;

    @Column(name = "beta_h")
    private double betaH;

    private @Nullable String model;
    private @Nullable Double spacing;

    @SuppressWarnings("UnusedVariable") // The database deletes a system's bases through it.
    private @Nullable String snapshot;

    private boolean custom;
    private double aliasing;
    private int rowCount;
    private byte[] coefficients;

    @SuppressWarnings("NullAway.Init")
    protected StoredBasis() {}

    StoredBasis(BasisSpec spec, Solution solution) {
        super(spec.id());
        Form.Polynomial polynomial = spec.family().polynomial();
        solverVersion = Optimizer.VERSION;
        scheme = spec.family().scheme();
        width = spec.family().order();
        degree = polynomial == null ? null : polynomial.degree();
        continuity = polynomial == null ? null : polynomial.continuity();
        betaH = spec.betaH();
        model = spec.modelId();
        spacing = spec.spacing();
        snapshot = Model.isSystem(model) ? model : null;
        custom = spec.isCustom();
        aliasing = solution.aliasing();
        double[][] rows = solution.basis().rows();
        rowCount = rows.length;
        coefficients = Doubles.pack(rows);
    }

    Solution solution() {
        return new Solution(family().form().basis(Doubles.unpack(coefficients, rowCount)), aliasing);
    }

    private Family family() {
        return new Family(
                degree == null || continuity == null
                        ? new Form.Hermite(width)
                        : new Form.Polynomial(width, degree, continuity),
                scheme);
    }

    Summary summary() {
        Family family = family();
        return new Summary(
                Subject.of(family, betaH, model, spacing),
                degree,
                continuity == null ? null : Link.word(continuity),
                aliasing,
                solverVersion,
                created(),
                BasisSpec.link(family, betaH, model, spacing, custom).url());
    }
}
