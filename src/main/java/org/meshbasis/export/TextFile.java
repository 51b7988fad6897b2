package org.meshbasis.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;

/** The text format that {@code meshbasis.h} reads, for one basis or a ladder. `docs/formats.md` specifies it. */
final class TextFile {

    private final StringBuilder text = new StringBuilder();
    private final CRC32 checksum = new CRC32();

    private TextFile() {}

    static String write(Export export) {
        TextFile writer = new TextFile();
        writer.header(1, export.form(), export.scheme(), export.model());
        writer.line("entries", Integer.toString(export.entries().size()));
        export.entries().forEach(writer::entry);
        return writer.finished(Preamble.of(export, "# "));
    }

    /** In version 2, which a reader of bases alone refuses. */
    static String write(PairFile file) {
        TextFile writer = new TextFile();
        writer.header(2, file.form(), file.scheme(), file.model());
        writer.field("cutoff", Objects.requireNonNullElse(file.cutoff(), 0.0));
        writer.line("entries", Integer.toString(file.entries().size()));
        file.entries().forEach(writer::pair);
        return writer.finished(Preamble.of(file, "# "));
    }

    private String finished(String preamble) {
        return preamble + text + "end " + checksum.getValue() + "\n";
    }

    private void header(int version, Form form, Scheme scheme, @Nullable String model) {
        line("meshbasis", Integer.toString(version));
        line("solverVersion", Integer.toString(Optimizer.VERSION));
        line("form", form instanceof Form.Hermite ? "hermite" : "polynomial");
        line("scheme", scheme.name().toLowerCase(Locale.ROOT));
        line("order", Integer.toString(form.order()));
        if (form instanceof Form.Polynomial polynomial) {
            line("degree", Integer.toString(polynomial.degree()));
            line("continuity", polynomial.continuity().name().toLowerCase(Locale.ROOT));
        }
        line("model", Objects.requireNonNullElse(model, "none"));
    }

    private void entry(Export.Entry entry) {
        field("betaH", entry.betaH());
        field("aliasing", entry.error().aliasing());
        field("truncation", entry.error().truncation());
        field("bspline", entry.error().bspline());
        field("amplification", entry.amplification());
        Arrays.stream(entry.basis().rows()).forEach(this::numbers);
        onMesh("transform", entry.mesh(), entry::transform);
    }

    private void pair(PairFile.Entry entry) {
        field("cutoffCells", entry.cells());
        field("total", entry.error().total());
        field("gaussian", entry.error().gaussian());
        field("bspline", entry.error().bspline());
        field("amplification", entry.amplification());
        line("legendre");
        numbers(entry.pair().split().legendre());
        line("window");
        Arrays.stream(entry.pair().window().rows()).forEach(this::numbers);
        onMesh("deconvolution", entry.mesh(), entry::deconvolution);
    }

    private void onMesh(String name, int mesh, Supplier<double[]> values) {
        if (mesh > 0) {
            line(name, Integer.toString(mesh));
            Arrays.stream(values.get()).forEach(this::numbers);
        }
    }

    private void field(String name, double value) {
        line(name, Decimals.exact(value));
    }

    private void numbers(double... values) {
        line(Arrays.stream(values).mapToObj(Decimals::exact).toArray(String[]::new));
    }

    /** The checksum covers the words and not the space between them, so that a change of line endings is harmless. */
    private void line(String... words) {
        text.append(String.join(" ", words)).append('\n');
        checksum.update((String.join(" ", words) + " ").getBytes(UTF_8));
    }
}
