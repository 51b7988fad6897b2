package org.meshbasis.export;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Pair;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The files of pairs.
 *
 * @param request the URL that gives it
 * @param model the id of the model that it is fitted to
 * @param cutoff in nm, if there is a model
 */
public record PairFile(
        String request,
        Form.Polynomial form,
        Scheme scheme,
        @Nullable String model,
        @Nullable Double cutoff,
        List<Entry> entries,
        List<String> warnings)
        implements ExportFile {
    /**
     * ε of a pair and of its rivals, which have the Gaussian at its best β.
     *
     * @param gain bspline/total
     */
    public record Errors(double total, double gaussian, double bspline, double gain) {}

    /** One pair. Unless {@code mesh} is 0, it is the size K for which the deconvolution is wanted. */
    public record Entry(Pair pair, Errors error, double amplification, int mesh) {
        public double cells() {
            return pair.split().cutoff();
        }

        /** The gentle factor of the kernel at m/K, for m = 0..⌊K/2⌋. */
        public double[] deconvolution() {
            return Arrays.stream(Deconvolution.GENTLE.onMesh(new Spectrum(pair.window()), mesh))
                    .map(root -> 1 / (root * root))
                    .toArray();
        }
    }

    /** Half a cell, on which these nodes integrate the square of any stencil's transform to round-off. */
    static final Quadrature HALF_CELL = Quadrature.gauss(16, 0, 0.5);

    @Override
    public String name() {
        return entries.size() > 1 ? "meshbasis_splits" : "optimal_split";
    }

    @Override
    public String write(ExportFormat format) {
        return switch (format) {
            case TEXT -> TextFile.write(this);
            case CSV -> CsvTable.write(this);
            case C, FORTRAN -> SourceFile.write(this, format);
            case JSON -> throw new IllegalArgumentException("JSON is not written here");
        };
    }

    /** The vectors that source code needs, by the ends of their names. */
    Map<String, double[]> vectors() {
        Entry entry = entries.get(0);
        Map<String, double[]> vectors = new LinkedHashMap<>();
        vectors.put("legendre", entry.pair().split().legendre());
        vectors.put("energy", entry.pair().split().energyPolynomial());
        vectors.put("force", entry.pair().split().forcePolynomial());
        vectors.put(
                "nodes",
                IntStream.range(0, HALF_CELL.size())
                        .mapToDouble(HALF_CELL::node)
                        .toArray());
        vectors.put(
                "weights",
                IntStream.range(0, HALF_CELL.size())
                        .mapToDouble(HALF_CELL::weight)
                        .toArray());
        if (entry.mesh() > 0) {
            vectors.put("on_mesh", entry.deconvolution());
        }
        return vectors;
    }
}
