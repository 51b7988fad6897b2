package org.meshbasis.library;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisRequest;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Operation;
import org.meshbasis.charge.Mixture;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.Source;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.request.Parameters;
import org.meshbasis.system.ErrorReport;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Measurement;
import org.meshbasis.system.SystemReading;
import org.meshbasis.system.Systems;
import org.meshbasis.system.Trial;
import org.meshbasis.tuning.RunParameters;
import org.meshbasis.tuning.TuningReport;
import org.meshbasis.tuning.TuningRequest;

/**
 * What the commands can do, for Java programs. Parameters have the names and units of the service's routes, and each value
 * is read from its {@code toString()}.
 *
 * <pre>{@code
 * SystemFiles system = Operations.read(List.of(Path.of("topol.txt")), Map.of());
 * String lines = Operations.search(system, Map.of("form", "polynomial")).stock().choice().input();
 * }</pre>
 *
 * A bad parameter or file throws {@link org.meshbasis.request.Refused} with the cause. Every method is safe to call from any thread.
 */
public final class Operations {
    private static final Systems NO_SYSTEMS = new Systems(id -> Optional.empty());

    private Operations() {}

    /**
     * Reads a system. Look at its {@code warnings()}.
     *
     * @param files its coordinates, and perhaps its topology and its run's settings
     * @param parameters any of {@code charges}, {@code box}, {@code lengthUnit}, {@code style} and {@code format}
     */
    public static SystemFiles read(List<Path> files, Map<String, ?> parameters) {
        return SystemReading.read(
                files.stream().map(Source::withItsIncludes).toList(),
                query(Parameters.union(SystemReading.PARAMETERS, List.of("format")), parameters),
                "format");
    }

    /**
     * A water model to fit to.
     *
     * @param name such as {@code tip3p}, {@code spce} or {@code tip4p2005}
     */
    public static Model model(String name) {
        return requireNonNull(new Models(NO_SYSTEMS).named(query(List.of("model"), Map.of("model", name))));
    }

    /**
     * Molecules to fit to.
     *
     * @param mixture with its positions in nm
     */
    public static Model model(Mixture mixture) {
        return Models.of(mixture);
    }

    /**
     * The measured structure factor of a system, to fit to.
     *
     * @param system from {@link #read}
     */
    public static Model model(SystemFiles system) {
        return KnownSystem.of(system.configuration()).model();
    }

    /**
     * The file of a window for erfc, as {@code GET /bases} gives it.
     *
     * @param parameters {@code order}, and {@code betaH} or else {@code beta} and {@code h}; perhaps {@code scheme},
     *     {@code form}, {@code mesh} and {@code format}, which is json, text, csv, c or fortran
     * @param model null for any charges. A model needs {@code beta} and {@code h}.
     */
    public static String exportBasis(Map<String, ?> parameters, @Nullable Model model) {
        return export(query(BasisRequest.OF_BASIS, parameters), false, model);
    }

    /**
     * The file of a split with its window, as {@code GET /splits} gives it.
     *
     * @param parameters {@code order}, and {@code cutoffCells} or else {@code cutoff} and {@code h}; perhaps {@code scheme},
     *     {@code mesh} and {@code format}
     * @param model null for any charges. A model needs {@code cutoff}.
     */
    public static String exportPair(Map<String, ?> parameters, @Nullable Model model) {
        return export(query(BasisRequest.OF_PAIR, parameters), true, model);
    }

    private static String export(Parameters query, boolean isPair, @Nullable Model model) {
        query.forbid(
                model == null ? List.of() : List.of("model"), "contradicts the model that is passed", "one of the two");
        BasisRequest request = BasisRequest.read(
                query, isPair, model == null ? new Models(NO_SYSTEMS).named(query) : model, false, ExportFormat.JSON);
        return run(request).text(request.format());
    }

    /**
     * Measures the force errors of each window on a system, in kJ/mol/nm.
     *
     * @param system from {@link #read}
     * @param parameters {@code mesh}, {@code order}, and {@code cutoff} or {@code beta} or both; perhaps {@code scheme},
     *     {@code form} and the name of a water {@code model}
     */
    public static ErrorReport measure(SystemFiles system, Map<String, ?> parameters) {
        KnownSystem known = KnownSystem.of(system.configuration());
        Parameters query = query(Trial.PARAMETERS, parameters);
        return run(new Measurement(Trial.read(query, known, new Models(NO_SYSTEMS).named(query)), known));
    }

    /**
     * Finds the cheapest settings for an accuracy, or for the error that a run has now.
     *
     * @param system from {@link #read}. If its files hold the run's settings, no parameter is needed.
     * @param parameters {@code cutoff}, and {@code accuracy} or {@code match}; perhaps the others of {@code GET /parameters}
     */
    public static TuningReport search(SystemFiles system, Map<String, ?> parameters) {
        KnownSystem known = KnownSystem.of(system.configuration());
        Parameters query = query(TuningRequest.PARAMETERS, parameters);
        query.add("system", known.id());
        RunSettings run = system.run();
        if (run != null) {
            RunParameters.complete(query, run);
        }
        return run(
                new TuningRequest(query, new Systems(id -> Optional.of(known)), new Models(NO_SYSTEMS).named(query)));
    }

    private static <A> A run(Operation<A> operation) {
        return operation.run(BasisStore.inMemory().solving(done -> {}));
    }

    private static Parameters query(List<String> names, Map<String, ?> values) {
        Parameters query = new Parameters(names);
        values.forEach((name, value) -> query.add(name, String.valueOf(value)));
        return query;
    }
}
