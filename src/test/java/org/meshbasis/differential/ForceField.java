package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
            "hybrid/overlay coul/long CUT table linear 900; * * coul/long; 1 * table bump.table BUMP 6; 2 2 table bump.table BUMP 4.4",
            "hybrid/overlay table spline 300 lj/cut/coul/long CUT; * * lj/cut/coul/long 0.05 1.7; 1*3 3 table bump.table BUMP 7.1",
            "hybrid/overlay buck 6.1 coul/long CUT morse 5 born 7.1; * * coul/long; 1 1 buck 3e4 0.3 40; 1 2*4 born 2 0.3 1 0 0;"
                    + " 1 * morse 0.3 1.5 2",
            "hybrid buck/coul/long CUT lj/cut/coul/long CUT lj/class2 6.1; * * lj/cut/coul/long 0.05 1.7; 1 1*2 buck/coul/long 900 0.25 0;"
                    + " 1*3 3 lj/class2 0.1 2",
            "hybrid/overlay lj/cut 6.1 lj/cut 5 coul/long CUT; * * coul/long; 1 * lj/cut 1 0.05 1.7; 1*2 1*2 lj/cut 2 0.02 1.9",
            "hybrid/scaled 0.9 lj/cut/coul/long CUT; * * lj/cut/coul/long 0.05 1.7");

    /** The LAMMPS of 2022 is built without the packages of these. The types 3 and 4 are the soft ones. */
    private static final List<String> LATER_POINT_CHARGES = List.of(
            "hybrid lj/cut/coul/long CUT lj/cut/coul/long/soft 2 0.5 10 CUT; * * lj/cut/coul/long 0.05 1.7;"
                    + " 1*3 3 lj/cut/coul/long/soft 0.1 2 0.6; * 4 lj/cut/coul/long/soft 0.1 2 0.6",
            "lj/cut/coul/long/soft 1 0.5 10 CUT; * * 0.05 1.7 1; 1*2 3*4 0.1 2 0.4",
            "lj/cut/coul/long/soft 2 0.5 10 6.1 CUT; * * 0.05 1.7 1",
            "lj/class2/coul/long/soft 2 0.5 10 CUT; * * 0.05 1.7 1; 1*3 3 0.1 2 0.7; 1 1 0.1 2 0.9",
            "lj/charmm/coul/long/soft 2 0.5 10 5 CUT; * * 0.05 1.7 1; 1*2 3*4 0.1 2 0.4",
            "hybrid/overlay coul/long/soft 2 10 CUT lj/cut/soft 2 0.5 6.1; * * coul/long/soft 1; * * lj/cut/soft 0.05 1.7 1;"
                    + " 1*2 3*4 coul/long/soft 0.3; 1*2 3*4 lj/cut/soft 0.1 2 0.8",
            "lj/spica/coul/long CUT; * * lj9_6 0.05 1.7; 1 1 lj12_4 0.1 2.6; 1 3 lj12_5 0.1 2 5; 3 3 lj12_6 0.1 2.6",
            "hybrid/overlay lj/spica 7.1 coul/long CUT; * * lj/spica lj9_6 0.05 1.7; 1*2 1*2 coul/long",
            "lj/sdk/coul/long 6.1 CUT; * * lj12_4 0.05 1.7",
            "lj/cut/coul/long/omp CUT; * * 0.05 1.7");

    private static final List<String> LATER_FOUR_SITES = List.of(
            "lj/cut/tip4p/long/soft 1 2 1 1 0.15 2 0.5 10 CUT; * * 0 1 1; 1 1 0.16 2.9 1; 1*2 3*4 0.1 2 0.5",
            "hybrid/overlay tip4p/long/soft 1 2 1 1 0.12 2 10 CUT lj/cut 6; * * tip4p/long/soft 1; 1*2 3*4 tip4p/long/soft 0.5;"
                    + " 1 1 lj/cut 0.16 2.9");

    private static final List<String> DRUDES = List.of(
            "lj/cut/thole/long 2.6 CUT; * * 0 1 3; 2 3 0.1 2.6 3",
            "hybrid/overlay lj/cut/coul/long CUT coul/long/cs CUT thole 2.6 6.1; * * lj/cut/coul/long 0.1 2; 1*3 3 none;"
                    + " 1*3 3 coul/long/cs; 1 1 thole 4; 1 3 thole 4 2.1; 3 3 thole 5 2.6 5");

    private static final List<String> FOUR_SITES = List.of(
            "lj/cut/tip4p/long 1 2 1 1 0.15 CUT; * * 0 1; 1 1 0.16 2.9; 1 3*4 0.1 2",
            "hybrid/overlay tip4p/long 1 2 1 1 0.12 CUT lj/cut 6; * * tip4p/long; 1 1 lj/cut 0.16 2.9",
            "hybrid lj/cut/tip4p/long 1 2 1 1 0.15 CUT coul/long CUT; * * lj/cut/tip4p/long 0 1; 1 1 lj/cut/tip4p/long 0.16 2.9; 1*3 3 coul/long;"
                    + " * 4 coul/long");

    private static final List<String> CORES_AND_SHELLS = List.of(
            "born/coul/long/cs CUT; * * 0 1 0 0 0; 2 3 9000 0.3 0 0 0",
            "buck/coul/long/cs CUT; * * 0 1 0; 2 3 9000 0.3 0; 3 3 2e4 0.15 300",
            "lj/class2/coul/long/cs CUT; * * 0 1; 2 3 0.1 2.6",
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
        boolean hasShells = matter.kind == Matter.Kind.SHELLS;
        List<String> choices =
                new ArrayList<>(hasFourSites ? FOUR_SITES : hasShells ? CORES_AND_SHELLS : POINT_CHARGES);
        if (isRecent) {
            choices.addAll(hasFourSites ? LATER_FOUR_SITES : hasShells ? DRUDES : LATER_POINT_CHARGES);
        }
        String style = dice.of(choices);
        // No cutoff is a distance in the lattice, where the last bit would decide for stock too whether a pair counts.
        pairs = ("pair_style " + style.replace("; ", "\npair_coeff ") + "\n")
                        .replace("CUT", dice.of("6.3", "7", "7.7", "8.5"))
                        .replace("SMALL", matter.kind == Matter.Kind.WATER ? "0.5" : "2.4")
                + pairSettings(dice, style)
                + (DRUDES.contains(style) ? "fix drude all drude C N D N\n" : "");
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
        String style =
                hasFourSites ? "pppm/tip4p" : dice.of("pppm", "pppm", "pppm", "pppm", "ewald", "ewald", "pppm/cg");
        String lines = "kspace_style %s %s\n".formatted(style, accuracy)
                + (matter.shape == Matter.Shape.SLAB ? "kspace_modify slab 3\n" : "");
        if (style.equals("ewald")) {
            return lines + dice.rarely(10, "kspace_modify " + dice.of("gewald 0.42", "kmax/ewald 7 7 9", "order 2"));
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

    /** Stock LAMMPS refuses the suffix omp beside some styles. */
    boolean allowsThreads() {
        return !usesOpenMp()
                && !pairs.contains("/scaled")
                && !(kspace.contains("/cg") && matter.shape == Matter.Shape.TILTED);
    }

    /** Whether the pair style is lj/cut/coul/long alone. */
    boolean isPlain() {
        return pairs.startsWith("pair_style lj/cut/coul/long ");
    }

    /** The first style or part whose name ends so, or nothing. */
    Optional<String> style(String ending) {
        return Pattern.compile("pair_style.*? (\\S*" + ending + ") ")
                .matcher(pairs)
                .results()
                .findFirst()
                .map(found -> found.group(1));
    }

    /** A bump and a well beyond it, from almost 0 on. */
    static String tableFile() {
        return IntStream.rangeClosed(1, 400)
                .mapToObj(point -> {
                    double r = 0.02 * point - 0.019;
                    double bump = 30 * Math.exp(-r * r / 2);
                    double well = 0.2 * Math.exp(-Math.pow(r - 3.5, 2));
                    return "%d %s %s %s\n".formatted(point, r, bump - well, r * bump - 2 * (r - 3.5) * well);
                })
                .collect(Collectors.joining("", "BUMP\nN 400\n\n", ""));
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
