package org.meshbasis.tuning;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.AtomSample;
import org.meshbasis.io.openmm.OpenMmMesh;

/** What each code chooses for itself, and what it can be given. `docs/parameters.md` gives the rules, and says which were checked in the codes. */
enum MdCode {
    GROMACS("GROMACS", 4, Scheme.AD, 1e-5, 0.12),
    OPENMM("OpenMM", 5, Scheme.AD, 5e-4, Double.NaN),
    AMBER("AMBER", 4, Scheme.AD, 1e-5, 0.1),
    NAMD("NAMD", 4, Scheme.AD, 1e-6, 0.1),
    LAMMPS("LAMMPS", 5, Scheme.IK, 1e-4, Double.NaN);

    /** Builds of one code can make different meshes of the same input. */
    enum Build {
        /** For AMBER that is sander, and for OpenMM its CPU platform. */
        PLAIN(""),
        PMEMD("pmemd"),
        PMEMD_CUDA("pmemd.cuda"),
        REFERENCE_PLATFORM("OpenMM's Reference platform");

        final String title;

        Build(String title) {
            this.title = title;
        }
    }

    private static final double ANGSTROM = LengthUnit.ANGSTROM.nanometres();
    private static final int LEAST_SIZE = 6;

    final String title;
    final int defaultOrder;
    final Scheme scheme;
    final double defaultTolerance;

    /** In nm; NaN where the tolerance sets the mesh too. */
    final double defaultSpacing;

    MdCode(String title, int defaultOrder, Scheme scheme, double defaultTolerance, double defaultSpacing) {
        this.title = title;
        this.defaultOrder = defaultOrder;
        this.scheme = scheme;
        this.defaultTolerance = defaultTolerance;
        this.defaultSpacing = defaultSpacing;
    }

    static MdCode named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** Where new lines go in its input. */
    String place() {
        return switch (this) {
            case GROMACS -> "They replace the lines of the same names in your mdp file.";
            case OPENMM -> "Here force is the System's NonbondedForce, before a Context is made.";
            case AMBER -> "Put them after &cntrl, or into the &ewald that you have.";
            case NAMD -> "They replace the lines of the same names.";
            case LAMMPS -> "Put them after kspace_style.";
        };
    }

    /** AMBER multiplies the discrete sum by a least-squares factor, and their product is the gentle form. */
    Deconvolution deconvolution() {
        return this == LAMMPS || this == AMBER ? Deconvolution.GENTLE : Deconvolution.DISCRETE;
    }

    AtomSample.Sites sites() {
        return this == AMBER ? AtomSample.Sites.FIXED_DISTANCE : AtomSample.Sites.LINEAR;
    }

    /**
     * Whether its mesh points lie halfway between ours along an edge. Smooth PME's spline begins at a mesh point where ours
     * is centred, and AMBER also counts from the middle of the cell.
     */
    boolean isHalfCellOff(int order, int size) {
        return this != LAMMPS && (order + (this == AMBER ? size : 0)) % 2 == 1;
    }

    /** The builds that may run an input, beginning with the one whose error is told. sander has no setting for the spacing. */
    List<Build> builds(Hardware hardware, boolean hasOwnSpacing) {
        return switch (this) {
            case AMBER ->
                List.of(Build.PLAIN, Build.PMEMD, Build.PMEMD_CUDA)
                        .subList(hasOwnSpacing ? 1 : 0, hardware == Hardware.ANY ? 3 : 2);
            case OPENMM -> List.of(Build.PLAIN, Build.REFERENCE_PLATFORM);
            case GROMACS, NAMD, LAMMPS -> List.of(Build.PLAIN);
        };
    }

    /** In nm⁻¹. LAMMPS has no such rule: its β depends on the system. */
    double beta(double tolerance, double cutoff) {
        return this == OPENMM
                ? OpenMmMesh.beta(tolerance, cutoff)
                : Erf.erfcInv(Math.min(0.5, tolerance * (this == GROMACS ? 1 : cutoff / ANGSTROM))) / cutoff;
    }

    /** The inverse of {@link #beta}. */
    double tolerance(double beta, double cutoff) {
        return this == OPENMM
                ? Math.exp(-beta * beta * cutoff * cutoff) / 2
                : Erf.erfc(beta * cutoff) * (this == GROMACS ? 1 : ANGSTROM / cutoff);
    }

    /** Whether those builds can be given this order. */
    boolean takes(int order, Hardware hardware) {
        boolean isCpu = hardware == Hardware.CPU;
        return switch (this) {
            case GROMACS -> isCpu || order == 4;
            case OPENMM -> order == 5;
            case AMBER -> isCpu || order == 4 || order == 6;
            case NAMD -> order % 2 == 0 && (isCpu || order <= 8);
            case LAMMPS -> order <= 7;
        };
    }

    /** Whether those builds all run this size as it is, given that it has no prime factor but 2, 3 and 5. */
    boolean takesSize(int size, int axis, int order, Hardware hardware) {
        return switch (this) {
            case GROMACS -> size >= 2 * (order - 1);
            case OPENMM -> size >= LEAST_SIZE && (axis < 2 || size % 2 == 0);
            case AMBER -> size >= LEAST_SIZE && size % (hardware == Hardware.ANY ? 4 : axis == 0 ? 2 : 1) == 0;
            case NAMD -> size >= LEAST_SIZE && size % 2 == 0;
            case LAMMPS -> true;
        };
    }

    /** The size that a build makes when the input asks for this many points along an edge. */
    int size(double points, int axis, int order, Build build) {
        double least = points - 1e-9;
        return switch (this) {
            case GROMACS -> firstFrom(Math.max(2 * (order - 1), points - 0.001), MdCode::suitsGromacs);
            case OPENMM ->
                firstFrom(
                        Math.max(LEAST_SIZE, least),
                        size -> build == Build.REFERENCE_PLATFORM
                                || List.of(1, 11, 121, 1331).contains(beyondSeven(size)));
            case AMBER ->
                build == Build.PMEMD_CUDA
                        ? firstFrom(
                                nearPowerOfTwo(firstFrom(least, size -> size % 4 == 0)),
                                size -> size % 4 == 0 && beyondSeven(size) == 1)
                        : firstFrom(
                                // sander first cuts the edge to whole Å, so its spacing can be above 1 Å.
                                build == Build.PLAIN ? Math.floor(points + 1e-9) : least,
                                size -> MeshSize.friendly(size) == size && (axis > 0 || size % 2 == 0));
            case NAMD -> firstFrom(least, MdCode::suitsNamd);
            case LAMMPS -> firstFrom(least, size -> MeshSize.friendly(size) == size);
        };
    }

    /** Whether it rounds up even a size that it is given. */
    boolean roundsGivenSizes() {
        return this == OPENMM || this == LAMMPS;
    }

    /** Whether its Coulomb cutoff can go from one length to the other while that of Lennard-Jones stays. */
    boolean canMoveCutoff(double from, double to) {
        return from == to || this == LAMMPS || (this == GROMACS && to > from);
    }

    private static int firstFrom(double least, IntPredicate suits) {
        return IntStream.iterate((int) Math.min(1 << 20, Math.max(1, Math.ceil(least))), size -> size + 1)
                .filter(suits)
                .findFirst()
                .orElseThrow();
    }

    /** What is left without the factors up to 7. */
    private static int beyondSeven(int size) {
        int rest = size;
        for (int prime : List.of(2, 3, 5, 7)) {
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        return rest;
    }

    /** pmemd.cuda takes a power of 2 from 64 to 1,024 for any size within a sixteenth of it, but for 960. */
    private static int nearPowerOfTwo(int size) {
        return IntStream.of(64, 128, 256, 512, 1024)
                .filter(power -> 16 * Math.abs(size - power) <= power && size != 960)
                .findFirst()
                .orElse(size);
    }

    /** A few small sizes, and then multiples of 4 (but not 140) that are one of thirteen sizes times a power of 2. */
    private static boolean suitsGromacs(int size) {
        if (size <= 44) {
            return Set.of(6, 8, 10, 12, 14, 16, 20, 24, 25, 28, 32, 36, 40, 42, 44)
                    .contains(size);
        }
        int base = size;
        while (base > 84 && base % 2 == 0) {
            base /= 2;
        }
        return size % 4 == 0
                && size != 140
                && Set.of(48, 50, 52, 54, 56, 60, 64, 70, 72, 75, 80, 81, 84).contains(base);
    }

    /** Even, with at most 5², 7 and 11, and more factors of 2 than of those. */
    private static boolean suitsNamd(int size) {
        int rest = size >> Integer.numberOfTrailingZeros(size);
        int large = 0;
        for (int prime : new int[] {5, 5, 7, 11}) {
            large += rest % prime == 0 ? 1 : 0;
            rest /= rest % prime == 0 ? prime : 1;
        }
        while (rest % 3 == 0) {
            rest /= 3;
        }
        return rest == 1 && Integer.numberOfTrailingZeros(size) > large;
    }
}
