package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;

/** The text format that {@code meshbasis.h} reads, for one basis or a ladder. `docs/formats.md` specifies it. */
public final class TextWriter {

    private final StringBuilder text = new StringBuilder();
    private final CRC32 checksum = new CRC32();

    private TextWriter() {}

    public static String write(Export export) {
        TextWriter writer = new TextWriter();
        writer.header(export);
        export.entries().forEach(writer::entry);
        return Preamble.of(export, "# ") + writer.text + "end " + writer.checksum.getValue() + "\n";
    }

    private void header(Export export) {
        line("meshbasis", "1");
        line("solverVersion", Integer.toString(Optimizer.VERSION));
        line("form", export.isHermite() ? "hermite" : "polynomial");
        line("scheme", export.schemeName());
        line("order", Integer.toString(export.form().order()));
        if (export.form() instanceof Form.Polynomial polynomial) {
            line("degree", Integer.toString(polynomial.degree()));
            line("continuity", polynomial.continuity().name().toLowerCase(Locale.ROOT));
        }
        line("model", Objects.requireNonNullElse(export.model(), "none"));
        line("entries", Integer.toString(export.entries().size()));
    }

    private void entry(Export.Entry entry) {
        line("betaH", Decimals.exact(entry.betaH()));
        line("aliasing", Decimals.exact(entry.error().aliasing()));
        line("truncation", Decimals.exact(entry.error().truncation()));
        line("bspline", Decimals.exact(entry.error().bspline()));
        line("amplification", Decimals.exact(entry.amplification()));
        for (double[] row : entry.basis().rows()) {
            line(Arrays.stream(row).mapToObj(Decimals::exact).toArray(String[]::new));
        }
        if (entry.mesh() > 0) {
            line("transform", Integer.toString(entry.mesh()));
            Arrays.stream(entry.transform()).forEach(value -> line(Decimals.exact(value)));
        }
    }

    /** The checksum covers the words and not the space between them, so that a change of line endings is harmless. */
    private void line(String... words) {
        text.append(String.join(" ", words)).append('\n');
        checksum.update((String.join(" ", words) + " ").getBytes(UTF_8));
    }
}
