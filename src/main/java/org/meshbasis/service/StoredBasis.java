package org.meshbasis.service;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisIdentity;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairIdentity;
import org.meshbasis.basis.PairSolution;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.basis.Solution;
import org.meshbasis.basis.Spec;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.PackedDoubles;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.optimize.Pair;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.store.Row;
import org.meshbasis.web.Link;
import org.meshbasis.window.Basis;

/** A row of the basis table: a basis, or a pair with its R in the place of βh. */
@Entity
@Table(name = "basis")
class StoredBasis extends Row {

    /** The catalog's line for an entry. */
    record Summary(
            @JsonUnwrapped @Nullable BasisIdentity basis,
            @JsonUnwrapped @Nullable PairIdentity pair,
            @Nullable Integer degree,
            @Nullable String continuity,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double aliasing,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double total,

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
    private boolean isPair;
    private byte @Nullable [] split;
    private boolean converged;

    @SuppressWarnings("UnusedVariable") // BasisRepository evicts by it.
    private long used;

    @SuppressWarnings("NullAway.Init")
    protected StoredBasis() {}

    /** @param used 0 for an entry that is never evicted */
    StoredBasis(Spec<?> spec, Spec.Solved solved, long used) {
        super(spec.id());
        this.used = used;
        Form.Polynomial polynomial = spec.family().polynomial();
        solverVersion = Optimizer.VERSION;
        scheme = spec.family().scheme();
        width = spec.family().order();
        degree = polynomial == null ? null : polynomial.degree();
        continuity = polynomial == null ? null : polynomial.continuity();
        model = spec.modelId();
        snapshot = Model.isSystem(model) ? model : null;
        custom = spec.isCustom();
        converged = solved.converged();
        Basis window;
        if (spec instanceof PairSpec pair) {
            PairSolution solution = pair.cast(solved);
            isPair = true;
            betaH = pair.cells();
            spacing = pair.cutoff();
            aliasing = solution.total();
            split = PackedDoubles.pack(
                    solution.pair().split().legendre(), new double[] {solution.gaussian(), solution.bspline()});
            window = solution.pair().window();
        } else {
            BasisSpec basis = (BasisSpec) spec;
            betaH = basis.betaH();
            spacing = basis.spacing();
            aliasing = basis.cast(solved).aliasing();
            window = basis.cast(solved).basis();
        }
        rowCount = window.rows().length;
        coefficients = PackedDoubles.pack(window.rows());
    }

    boolean isCustom() {
        return custom;
    }

    Spec.Solved solution() {
        Basis window = family().form().basis(PackedDoubles.unpack(coefficients, rowCount));
        if (split == null) {
            return new Solution(window, aliasing, converged);
        }
        double[] numbers = PackedDoubles.unpack(split, 1)[0];
        int terms = numbers.length - 2;
        return new PairSolution(
                new Pair(new LegendreSplit(betaH, Arrays.copyOf(numbers, terms)), window),
                aliasing,
                numbers[terms],
                numbers[terms + 1],
                converged);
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
        String joins = continuity == null ? null : Link.word(continuity);
        if (isPair) {
            String url = PairSpec.link(family, betaH, model, spacing, custom).url();
            PairIdentity pair = PairIdentity.of(family, betaH, model, spacing);
            return new Summary(null, pair, degree, joins, null, aliasing, solverVersion, created(), url);
        }
        String url = BasisSpec.link(family, betaH, model, spacing, custom).url();
        BasisIdentity basis = BasisIdentity.of(family, betaH, model, spacing);
        return new Summary(basis, null, degree, joins, aliasing, null, solverVersion, created(), url);
    }
}
