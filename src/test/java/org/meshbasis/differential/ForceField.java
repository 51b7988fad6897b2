package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.List;

/** The styles of an input, and their settings. */
final class ForceField {
    /** Each has the pair style, and then its coefficients. SMALL is a size that suits type 2. */
    private static final List<String> POINT_CHARGES = List.of(
            "lj/cut/coul/long CUT; 1 1 0.1 2.8; 2 2 0.05 SMALL; 3 3 0.2 2.6; 4 4 0.1 1.6",
            "lj/cut/coul/long 6.1 CUT; 1 1 0.1 2.8; 2 2 0 1; 3 3 0.2 2.6 5; 4 4 0.1 1.6",
            "lj/cut/coul/long 8.3 CUT; 1 1 0.1 2.8; 2 2 0.05 SMALL; 3 3 0.2 2.6; 4 4 0.1 1.6; 1 2 0.2 1.7 4",
            "lj/charmm/coul/long 5 CUT; 1 1 0.1 2.8; 2 2 0.05 SMALL; 3 3 0.2 2.6; 4 4 0.1 1.6",
            "lj/charmmfsw/coul/long 5 CUT; 1 1 0.1 2.8; 2 2 0.05 SMALL; 3 3 0.2 2.6; 4 4 0.1 1.6",
            "lj/class2/coul/long CUT; 1 1 0.1 3; 2 2 0.01 SMALL; 3 3 0.2 2.6; 4 4 0.1 1.6; 1*3 4 0.1 2; 1 2 0.02 1.8",
            "buck/coul/long CUT; * * 900 0.25 0; 1 1 3e4 0.3 40; 3 3 0 1 0; 1 3 -2 0.9 0 5",
            "born/coul/long CUT; * * 2 0.3 1 0 0; 1 1 3 0.32 2.8 40 60; 1 3 1 0.04 2.3 9 0",
            "nm/cut/coul/long CUT; * * 0.05 1.9 9 6",
            "lj/expand/coul/long CUT; * * 0.05 1.5 0.2",
            "hybrid/overlay coul/long CUT lj/cut 6; * * coul/long; 1 1 lj/cut 0.1 2.8; 1 2*4 lj/cut 0.05 1.7",
            "hybrid/overlay lj/cut/coul/long CUT morse 5; * * lj/cut/coul/long 0.05 1.7; 1 3 morse 0.3 1.5 3",
            "hybrid lj/cut/coul/long CUT coul/long CUT; * * coul/long; 1 * lj/cut/coul/long 0.05 1.7",
            "hybrid lj/cut/coul/long CUT nm/cut/coul/long CUT; * * lj/cut/coul/long 0.05 1.7; 1 2 nm/cut/coul/long 0.05 1.9 9 6",
            "hybrid lj/cut/coul/long CUT lj/cut 7; * * lj/cut/coul/long 0.05 1.7; 1*3 3 lj/cut 0.1 2; 3 4 lj/cut 0.1 2",
            "hybrid lj/cut/coul/long CUT lj/cut 7; * * lj/cut/coul/long 0.05 1.7; 1 1 lj/cut 0.1 2.8",
            "hybrid/scaled 0.9 lj/cut/coul/long CUT; * * lj/cut/coul/long 0.05 1.7");

    private static final List<String> SOFT_CORES = List.of(
            "hybrid lj/cut/coul/long CUT lj/cut/coul/long/soft 2 0.5 10 CUT; * * lj/cut/coul/long 0.05 1.7;"
                    + " * 4 lj/cut/coul/long/soft 0.1 2 0.6",
            "lj/cut/coul/long/omp CUT; * * 0.05 1.7");

    private static final List<String> FOUR_SITES = List.of(
            "lj/cut/tip4p/long 1 2 1 1 0.15 CUT; * * 0 1; 1 1 0.16 2.9; 1 3*4 0.1 2",
            "hybrid/overlay tip4p/long 1 2 1 1 0.12 CUT lj/cut 6; * * tip4p/long; 1 1 lj/cut 0.16 2.9",
            "hybrid lj/cut/tip4p/long 1 2 1 1 0.15 CUT coul/long CUT; * * lj/cut/tip4p/long 0 1; 1 1 lj/cut/tip4p/long 0.16 2.9; 1*3 3 coul/long;"
                    + " * 4 coul/long");

    private static final List<String> CORES_AND_SHELLS = List.of(
            "born/coul/long/cs CUT; * * 0 1 0 0 0; 2 3 9000 0.3 0 0 0",
            "lj/cut/coul/long/cs CUT; * * 0 1; 2 3 0.1 2.6",
            "hybrid/overlay lj/cut/coul/long CUT coul/long/cs CUT; * * coul/long/cs; 1*2 1*2 none; 1*2 1*2 lj/cut/coul/long 0.1 2.6");

    final double accuracy;
    final boolean hasFourSites;

    private final Matter matter;
    private final String pairs;
    private final String kspace;

    ForceField(Dice dice, Matter matter, boolean isRecent, double accuracy) {
        this.matter = matter;
        this.accuracy = accuracy;
        hasFourSites = matter.kind == Matter.Kind.WATER && dice.oneIn(2);
        List<String> choices = new ArrayList<>(
                hasFourSites ? FOUR_SITES : matter.kind == Matter.Kind.SHELLS ? CORES_AND_SHELLS : POINT_CHARGES);
        if (isRecent && choices.equals(POINT_CHARGES)) {
            choices.addAll(SOFT_CORES);
        }
        String style = dice.of(choices);
        // No cutoff is a distance in the lattice, where the last bit would decide for stock too whether a pair counts.
        pairs = ("pair_style " + style.replace("; ", "\npair_coeff ") + "\n")
                        .replace("CUT", dice.of("6.3", "7", "7.7", "8.5"))
                        .replace("SMALL", matter.kind == Matter.Kind.WATER ? "0.5" : "2.4")
                + pairSettings(dice, style);
        kspace = kspaceLines(dice);
    }

    private String pairSettings(Dice dice, String style) {
        // LAMMPS's usual table of erfc is no better than 1e-6.
        String table =
                accuracy < 3e-6 ? "pair_modify table 16\n" : dice.rarely(5, "pair_modify table " + dice.of("0", "14"));
        String ends = style.matches("(lj/cut|lj/class2|buck|born)/coul/long .*")
                ? dice.rarely(3, "pair_modify " + dice.of("shift yes", "tail yes"))
                : "";
        return table + ends + (style.startsWith("lj/cut") ? dice.rarely(4, "pair_modify mix arithmetic") : "");
    }

    private String kspaceLines(Dice dice) {
        boolean isEwald = !hasFourSites && dice.oneIn(12);
        String lines =
                "kspace_style %s %s\n".formatted(isEwald ? "ewald" : hasFourSites ? "pppm/tip4p" : "pppm", accuracy)
                        + (matter.shape == Matter.Shape.SLAB ? "kspace_modify slab 3\n" : "");
        if (isEwald) {
            return lines;
        }
        // A low order needs a mesh that is slow at a tight accuracy, and so does pppm's search with ad.
        return lines
                + (accuracy < 3e-6
                        ? "kspace_modify order 7\n"
                        : dice.rarely(4, "kspace_modify order " + dice.from(4, 7)))
                + (matter.shape == Matter.Shape.BOX && accuracy > 3e-5
                        ? dice.rarely(3, "kspace_modify diff ad order 6")
                        : "")
                + dice.rarely(
                        15, "kspace_modify " + dice.of("gewald 0.42", "mesh 20 20 24", "mesh 18 18 30 gewald 0.4"));
    }

    boolean usesOpenMp() {
        return pairs.contains("/omp");
    }

    /** Whether the pair style is lj/cut/coul/long alone. */
    boolean isPlain() {
        return pairs.startsWith("pair_style lj/cut/coul/long ");
    }

    boolean isHybrid() {
        return pairs.startsWith("pair_style hybrid");
    }

    String bonded() {
        String bond = switch (matter.kind) {
            case IONS -> "";
            case CHAINS -> "5 3.1";
            case WATER -> "200 0.957";
            case SHELLS -> "300 0";
        };
        return (matter.hasBonds() ? "bond_style harmonic\nbond_coeff 1 " + bond + "\n" : "")
                + (matter.hasAngles() ? "angle_style harmonic\nangle_coeff 1 40 104.5\n" : "");
    }

    String pairs() {
        return pairs;
    }

    String kspace() {
        return kspace;
    }
}
