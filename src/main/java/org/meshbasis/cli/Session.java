package org.meshbasis.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Exported;
import org.meshbasis.basis.Operation;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.Source;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.model.MixtureReader;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.SystemReading;
import org.meshbasis.system.Systems;
import org.meshbasis.tuning.RunParameters;
import org.meshbasis.tuning.TuningRequest;
import org.meshbasis.web.Link;
import tools.jackson.core.JacksonException;

/** One run of a command: its options, the system in its files, and a store that lasts as long as it does. */
final class Session {
    static final String FILE_FORMAT = "fileFormat";
    static final String MIXTURE = "mixture";

    private static final int LONGEST_MIXTURE = 1 << 20;

    private enum Output {
        TABLE,
        JSON
    }

    final Parameters options;
    final Systems systems;

    private final List<String> names;
    private final PrintWriter err;
    private final DoubleConsumer progress;

    /** Whether the output goes to a terminal, where a table's own warnings are seen. */
    private final boolean isWatched;

    private final Set<String> warned = new HashSet<>();
    private final @Nullable KnownSystem system;
    private @Nullable RunSettings run;

    Session(
            Parameters options,
            List<String> names,
            List<Source> files,
            PrintWriter err,
            DoubleConsumer progress,
            boolean isWatched) {
        this.isWatched = isWatched;
        this.options = options;
        this.names = names;
        this.err = err;
        this.progress = progress;
        KnownSystem read = files.isEmpty() ? null : read(files);
        if (read == null) {
            options.forbid(
                    names.contains("atoms")
                            ? List.of("charges", "style", FILE_FORMAT)
                            : List.of("charges", "style", FILE_FORMAT, "box"),
                    "is for files, and none is given",
                    "it with the files of a system");
        }
        system = read;
        systems = new Systems(
                id -> Optional.ofNullable(read).filter(known -> known.id().equals(id)));
    }

    private KnownSystem read(List<Source> files) {
        SystemFiles read = SystemReading.read(files, options, FILE_FORMAT);
        read.warnings().forEach(this::warn);
        run = read.run();
        return KnownSystem.of(read.configuration());
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            err.println("Warning: " + Wording.forCommandLine(warning));
        }
    }

    KnownSystem requireSystem() {
        if (system == null) {
            throw new Refused(
                    Refused.Reason.INVALID,
                    "Name the files of a system: its coordinates, and its topology if it has one.");
        }
        return system;
    }

    /** The options of a search. A table for people has what needs a changed code only if an option asks for that. */
    Parameters forSearch() {
        Parameters route = withSystem();
        boolean isAsked =
                Stream.of("candidates", "split", "order", "beta", "scheme").anyMatch(route::has);
        if (route.has("match")
                && !isAsked
                && TuningRequest.cutoffs(route, true).size() == 1
                && options.choice("format", Output.TABLE) == Output.TABLE) {
            route.add("candidates", "false");
        }
        return route;
    }

    /** The options as the route would get them once the files were uploaded, with the run's settings from among them. */
    private Parameters withSystem() {
        if (system == null) {
            return options;
        }
        Parameters route = new Parameters(Parameters.union(names, List.of("system")));
        names.stream()
                .filter(name -> options.has(name) && !name.equals("box"))
                .forEach(name -> route.add(name, requireNonNull(options.text(name))));
        route.add("system", system.id());
        if (run != null) {
            RunParameters.complete(route, run);
            if (!options.has("accuracy")
                    && Math.abs(TuningRequest.cutoffs(route, true).get(0) - run.cutoff()) > 1e-9) {
                warn("The run's files have a cutoff of " + Link.plain(run.cutoff())
                        + " nm. The advice is for the first one of cutoff=, so that has to be the run's.");
            }
        }
        return route;
    }

    @Nullable
    Model model() {
        String file = options.text(MIXTURE);
        if (file == null) {
            return new Models(systems).named(options);
        }
        options.forbid(List.of("model"), "contradicts mixture", "one of the two");
        try (NamedFiles files = new NamedFiles();
                InputStream json = files.open(file).opener().open()) {
            return Models.of(MixtureReader.mixture(
                    JsonText.MAPPER.readTree(json.readNBytes(LONGEST_MIXTURE)), options.text("lengthUnit")));
        } catch (IOException | JacksonException malformed) {
            throw options.refuse(MIXTURE, "is not JSON of up to 1 MB", "a file with what POST /models takes");
        }
    }

    /** The system in the files, or else the model that is named. */
    @Nullable
    Model fittedTo() {
        Model named = model();
        if (system != null && named != null && !named.id().equals(system.id())) {
            throw options.refuse(
                    "model", "contradicts the files, which are a model themselves", "either a model or files");
        }
        return system == null ? named : system.model();
    }

    private <A> A run(Operation<A> operation) {
        return operation.run(BasisStore.inMemory().solving(progress));
    }

    /** A file usually goes to a pipe, where no one would see its warnings. */
    String export(Operation<Exported> operation, ExportFormat format) {
        Exported exported = run(operation);
        exported.file().warnings().forEach(this::warn);
        return exported.text(format);
    }

    /** As a table for people, which ends with the warnings, or as the route's JSON. */
    <A> String show(Operation<A> operation, Function<A, String> table, Function<A, List<String>> warnings) {
        boolean asJson = options.choice("format", Output.TABLE) == Output.JSON;
        A answer = run(operation);
        if (asJson || !isWatched) {
            warnings.apply(answer).forEach(this::warn);
        }
        return asJson ? JsonText.of(requireNonNull(answer)) : table.apply(answer);
    }
}
