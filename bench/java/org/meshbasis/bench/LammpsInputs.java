package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.List;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.testing.Samples;

/** The systems of the LAMMPS benchmarks. */
final class LammpsInputs {
    /** LAMMPS's own benchmark, which the build unpacks from the source package. */
    static final Path RHODOPSIN_DATA =
            Path.of("target/lammps/source/bench/data.rhodo").toAbsolutePath();

    /** Copies of a box, and the keywords of the split that suit it. */
    record Named(String name, Configuration box, MeshSize copies, String keywords) {
        Configuration system() {
            return Samples.replicated(box, copies.a(), copies.b(), copies.c());
        }
    }

    private LammpsInputs() {}

    static Named water() {
        return new Named("Water", Samples.water(), new MeshSize(2, 2, 1), "split optimal model tip3p");
    }

    static List<Named> all() {
        return List.of(
                new Named(
                        "Rhodopsin", Samples.read(RHODOPSIN_DATA), new MeshSize(1, 1, 1), "split optimal model tip3p"),
                water(),
                new Named("Molten NaCl", Samples.moltenSalt(), new MeshSize(2, 2, 2), "split optimal"));
    }
}
