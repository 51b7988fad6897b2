package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The inputs in bench/lammps/everyday, which are of the kinds and sizes that research projects run. */
final class EverydayInputs {
    /**
     * @param name that of its file
     * @param kelvin the temperature that it is brought to
     */
    record Input(String name, String title, int kelvin) {}

    static final List<Input> ALL = List.of(
            new Input("brine", "Brine, `ewald`", 300),
            new Input("oxide", "Silica, `ewald`", 2000),
            new Input("viscosity", "Brine at 14 Å", 300),
            new Input("melt", "Molten salt at 15 Å", 1200),
            new Input("charged", "Water with a net charge", 300),
            new Input("table", "Silica from a `table`", 2500),
            new Input("morse", "Silica with `morse`", 2500),
            new Input("solvation", "Soft cores, `compute fep`", 300),
            new Input("shells", "Core-shell salt", 900),
            new Input("drude", "Drude ionic liquid", 400),
            new Input("surfactant", "SPICA, `pppm/cg`", 300),
            new Input("threads", "Brine, `-sf omp`", 300),
            new Input("polymer", "Polymer melt, `class2`", 400),
            new Input("liquid", "Ionic liquid, OPLS", 400),
            new Input("slab", "Brine between walls", 300));

    private static final Path SOURCE = Path.of("bench/lammps/everyday");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^include (\\S+)\n");

    private final Lammps ours;

    /** Its folder must have the melts of the large inputs. */
    EverydayInputs(Lammps ours) {
        this.ours = ours;
        molecules().forEach((name, text) -> Tools.write(ours.folder().resolve(name + ".mol"), text));
        Tools.write(ours.folder().resolve("everyday.in"), whole("prepare"));
        ours.run("jump everyday.in\n").expectSuccess();
    }

    /** Returns the input, once its atoms are in order. */
    String settled(Input input) {
        String script = whole(input.name);
        Tools.write(ours.folder().resolve(input.name + ".in"), script);
        ours.run("variable name index %s\nvariable heat index %d\n".formatted(input.name, input.kelvin)
                        + Tools.read(SOURCE.resolve("settle.in")))
                .expectSuccess();
        return script;
    }

    /** With the files that it includes in their places. */
    private static String whole(String name) {
        return INCLUDE.matcher(Tools.read(SOURCE.resolve(name + ".in")))
                .replaceAll(line -> Matcher.quoteReplacement(whole(line.group(1).replace(".in", ""))));
    }

    private static Map<String, String> molecules() {
        String middle = "1:-0.12 2:0.06 2:0.06";
        List<String> cation = List.of(
                "1:-0.18 2:0.06 2:0.06 2:0.06", middle, middle, "1:0.19 2:0.06 2:0.06", "3:-0.3 4:0.33 4:0.33 4:0.33");
        List<String> anion = List.of("5:0.96 6:-0.49 6:-0.49 6:-0.49 6:-0.49");
        List<Integer> heavy = List.of(1, 3, 5, 6);
        return Map.of(
                "liquid-cation", new Chain(1.52, cation).file(0, true),
                "liquid-anion", new Chain(1.9, anion).file(2, true),
                "drude-cation",
                        new Chain(1.52, cation).withShells(7, -1.45, heavy).file(0, true),
                "drude-anion", new Chain(1.9, anion).withShells(7, -1.45, heavy).file(2, true),
                "ethanol",
                        new Chain(
                                        1.5,
                                        List.of(
                                                "3:-0.18 4:0.06 4:0.06 4:0.06",
                                                "3:0.145 4:0.06 4:0.06",
                                                "5:-0.683 4:0.418"))
                                .file(1, true),
                "polymer", new Chain(1.47, polyether(20)).file(0, true),
                "surfactant", new Chain(3.64, List.of("2:-1", "3:0", "3:0", "3:0", "3:0")).file(0, false),
                "sodium", new Chain(0.01, List.of("1:0", "3:0")).file(0, false),
                "chloride", new Chain(0.01, List.of("2:0", "4:0")).file(1, false));
    }

    private static List<String> polyether(int units) {
        String methylene = "1:0.027 2:0.053 2:0.053";
        String methyl = "1:-0.026 2:0.053 2:0.053 2:0.053";
        List<String> sites = new ArrayList<>(List.of(methyl, "3:-0.266"));
        Collections.nCopies(units, List.of(methylene, methylene, "3:-0.266")).forEach(sites::addAll);
        sites.add(methyl);
        return sites;
    }
}
