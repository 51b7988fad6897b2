package org.meshbasis.tuning;

import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.web.Link;

/** The PME settings that each code chooses for itself. `docs/parameters.md` gives each rule with its source. */
enum MdCode {
    GROMACS(4, Scheme.AD, 1e-5, 0.12),
    OPENMM(5, Scheme.AD, 5e-4, Double.NaN),
    AMBER(4, Scheme.AD, 1e-5, 0.1),
    NAMD(4, Scheme.AD, 1e-6, 0.1),
    LAMMPS(5, Scheme.IK, 1e-4, Double.NaN);

    /** β is in nm⁻¹. */
    record Settings(MdCode code, double tolerance, double beta, MeshSize mesh) {}

    private static final double ANGSTROM = LengthUnit.ANGSTROM.nanometres();

    final int order;
    final Scheme scheme;
    final double defaultTolerance;

    /** In nm; NaN where the tolerance sets the mesh too. */
    private final double defaultSpacing;

    MdCode(int order, Scheme scheme, double defaultTolerance, double defaultSpacing) {
        this.order = order;
        this.scheme = scheme;
        this.defaultTolerance = defaultTolerance;
        this.defaultSpacing = defaultSpacing;
    }

    Deconvolution deconvolution() {
        return this == LAMMPS ? Deconvolution.GENTLE : Deconvolution.DISCRETE;
    }

    /** @param spacing in nm; null for the code's own */
    Settings settings(Composition system, double cutoff, double tolerance, @Nullable Double spacing) {
        Cell cell = system.cell();
        double wanted = spacing == null ? defaultSpacing : spacing;
        if (this == LAMMPS) {
            PppmRules rules = new PppmRules(system, cutoff, tolerance);
            MeshSize mesh = spacing == null ? rules.mesh() : MeshSize.finerThan(spacing, cell);
            return new Settings(this, tolerance, rules.beta(mesh), mesh);
        }
        double beta = this == OPENMM
                ? Math.sqrt(-Math.log(2 * tolerance)) / cutoff
                : inverseErfc(tolerance * (this == GROMACS ? 1 : cutoff / ANGSTROM)) / cutoff;
        double[][] upright = PppmRules.upright(cell);
        IntUnaryOperator size = axis -> {
            double points = cell.length(axis) / wanted;
            return switch (this) {
                case GROMACS -> firstFrom(Math.max(2 * (order - 1), points - 0.001), MdCode::suitsGromacs);
                case AMBER ->
                    firstFrom(points - 1e-9, each -> MeshSize.friendly(each) == each && (axis > 0 || each % 2 == 0));
                case NAMD -> firstFrom(points - 1e-9, MdCode::suitsNamd);
                default ->
                    firstFrom(
                            Math.max(
                                    6,
                                    spacing == null
                                            ? 2 * beta * upright[axis][axis] / (3 * Math.pow(tolerance, 0.2))
                                            : points - 1e-9),
                            each -> true);
            };
        };
        return new Settings(
                this, tolerance, beta, new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2)));
    }

    /** Whether this order is one that the code can be given. */
    private boolean takes(int other) {
        return switch (this) {
            case OPENMM -> other == order;
            case NAMD -> other % 2 == 0;
            case LAMMPS -> other <= 7;
            default -> true;
        };
    }

    /** Settings for the Gaussian in the code's own words and units; null if it has no such order. */
    @Nullable
    String input(int otherOrder, Scheme otherScheme, double beta, MeshSize mesh, double cutoff) {
        if (!takes(otherOrder) || (otherScheme != scheme && this != LAMMPS)) {
            return null;
        }
        double erfc = Erf.erfc(beta * cutoff);
        Object[] values = {
            otherOrder,
            mesh.a(),
            mesh.b(),
            mesh.c(),
            Link.plain(cutoff),
            Link.plain(Ladder.rounded(cutoff / ANGSTROM)),
            beta,
            beta * ANGSTROM,
            erfc,
            erfc * ANGSTROM / cutoff,
            Link.word(otherScheme)
        };
        return String.format(
                Locale.ROOT,
                switch (this) {
                    case GROMACS ->
                        "rcoulomb = %5$s\newald-rtol = %9$.3e\npme-order = %1$d\nfourier-nx = %2$d\nfourier-ny = %3$d\nfourier-nz = %4$d";
                    case OPENMM -> "force.setCutoffDistance(%5$s)\nforce.setPMEParameters(%7$.4f, %2$d, %3$d, %4$d)";
                    case AMBER ->
                        "&cntrl cut=%6$s /\n&ewald order=%1$d, ew_coeff=%8$.5f, nfft1=%2$d, nfft2=%3$d, nfft3=%4$d /";
                    case NAMD ->
                        "cutoff %6$s\nPMETolerance %10$.3e\nPMEInterpOrder %1$d\nPMEGridSizeX %2$d\nPMEGridSizeY %3$d\nPMEGridSizeZ %4$d";
                    case LAMMPS ->
                        "# with a Coulomb cutoff of %6$s\nkspace_modify diff %11$s order %1$d gewald %8$.5f mesh %2$d %3$d %4$d";
                },
                values);
    }

    private static double inverseErfc(double value) {
        return Erf.erfcInv(Math.min(value, 0.5));
    }

    private static int firstFrom(double least, IntPredicate suits) {
        return IntStream.iterate((int) Math.min(1 << 20, Math.ceil(least)), size -> size + 1)
                .filter(suits)
                .findFirst()
                .orElseThrow();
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
