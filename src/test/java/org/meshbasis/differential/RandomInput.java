package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshbasis.differential.Additions.Addition;

/** A script of LAMMPS that sets a system up, and then changes it, writes it and reads it between several runs. */
final class RandomInput {
    static final String DATA_FILE = "start.data";
    static final String DUMP_FILE = "frames.dump";

    private final Dice dice;
    private final boolean isRecent;
    private final Matter matter;
    private final ForceField field;
    private final boolean hasThreads;
    private final String preamble;
    private final String beforeTheBox;
    private final String settings;

    private final StringBuilder script = new StringBuilder();
    private final List<Addition> present = new ArrayList<>();
    private Addition integrator;
    private int runs;
    private int holes;

    /** @param preamble what loads the plugin */
    RandomInput(long seed, boolean isRecent, String preamble) {
        dice = new Dice(seed);
        this.isRecent = isRecent;
        this.preamble = preamble;
        matter = new Matter(dice);
        // For a shell near its core, the stock styles' formula for erfc is off by more than 1e-6.
        double tightest = matter.kind == Matter.Kind.SHELLS ? 1e-5 : 1e-6;
        field = new ForceField(dice, matter, isRecent, dice.of(List.of(1e-4, 1e-5, 1e-5, tightest, tightest)));
        hasThreads = isRecent && field.allowsThreads() && dice.oneIn(8);
        beforeTheBox = (field.usesOpenMp() ? "package omp 1\n" : "")
                + (field.hasFourSites ? "" : dice.rarely(8, "newton off"))
                + "units real\natom_style full\natom_modify map " + dice.of("array", "hash")
                + " sort 0 0\n".repeat(field.accuracy < 3e-6 ? 1 : 0) + "\n"
                + (matter.shape == Matter.Shape.SLAB ? "boundary p p f\n" : "");
        settings = settings();
        integrator = dice.of(Additions.integrators(matter));
        load("read_data " + DATA_FILE);
        script.append("""
                variable vx atom 0.004*sin(id)
                variable vy atom 0.004*sin(2*id)
                variable vz atom 0.004*cos(3*id)
                velocity all set v_vx v_vy v_vz units box
                """);
        for (int count = dice.from(0, 3); count > 0; count--) {
            add();
        }
        for (int count = dice.from(2, 4); count > 0; count--) {
            evaluate();
            for (int changes = count > 1 ? dice.from(0, 2) : 0; changes > 0; changes--) {
                change();
            }
        }
    }

    String script() {
        return script.toString();
    }

    String dataFile() {
        return matter.dataFile();
    }

    int atoms() {
        return matter.count();
    }

    double accuracy() {
        return field.accuracy;
    }

    /** Whether its job script has the suffix omp, with two threads. */
    boolean hasThreads() {
        return hasThreads;
    }

    /** Each has to log a verdict. */
    int runs() {
        return runs;
    }

    private String settings() {
        String weights = matter.kind == Matter.Kind.CHAINS
                ? dice.of("lj/coul 0 0 0.5", "lj 0 0.3 1 coul 0.2 0.7 1", "amber", "lj/coul 0 1 1", "lj/coul 1 1 1")
                : "lj/coul 0 0 0";
        String exclusion = dice.of(
                "type 3 3",
                "type 3 1",
                "type 4 2",
                "type 1 1",
                "group first third",
                "group fourth all",
                "molecule/intra first");
        // Without its own pairs a shell would fall into its core, and a hydrogen into its oxygen.
        boolean mayExclude = matter.kind == Matter.Kind.IONS || matter.kind == Matter.Kind.CHAINS;
        return "special_bonds " + weights + "\n"
                + "group first molecule 1:5\ngroup third type 3\ngroup fourth type 4\n"
                + "neighbor " + dice.of("2 bin", "2 bin", "1 bin", "0.3 bin", "1 nsq") + "\n"
                + "neigh_modify " + dice.of("delay 0", "delay 0", "delay 0 every 2", "delay 0 every 3 check no") + "\n"
                + (matter.hasBonds() ? "comm_modify cutoff 12\n" : "")
                + (mayExclude ? dice.rarely(6, "neigh_modify exclude " + exclusion) : "")
                + dice.rarely(10, "dielectric 2")
                + (field.usesOpenMp()
                        ? ""
                        : dice.rarely(15, "run_style respa 2 2 bond 1 " + dice.of("pair 2", "pair 1") + " kspace 2"));
    }

    private void load(String reading) {
        script.append(beforeTheBox + reading + "\n" + field.bonded() + field.pairs() + field.kspace() + settings)
                .append(integrator.definition());
        present.forEach(addition -> script.append(addition.definition()));
    }

    private void add() {
        Addition addition = dice.of(Additions.others(matter, field, isRecent));
        if (!present.contains(addition)) {
            present.add(addition);
            script.append(addition.definition());
        }
    }

    private String columns(Function<Addition, String> of) {
        return present.stream()
                .map(of)
                .filter(text -> !text.isEmpty())
                .map(text -> " " + text)
                .collect(Collectors.joining());
    }

    private List<Addition> presentWith(String pattern) {
        return present.stream()
                .filter(addition -> addition.lines().matches(".*(" + pattern + ").*"))
                .toList();
    }

    private boolean has(String word) {
        return Stream.concat(Stream.of(integrator), present.stream()).anyMatch(addition -> addition.has(word));
    }

    /** Only the sum of ecoul and elong means the same under the suffix, and epair has that. */
    private void evaluate() {
        // The LAMMPS of 2022 would itself keep a compute's stale list from the last run's last step.
        if (!isRecent) {
            presentWith("rdf|coord/atom|group/group|pair/local")
                    .forEach(addition -> script.append(addition.removal() + addition.definition()));
        }
        script.append("thermo_style custom step atoms temp pe epair evdwl emol press pxx pxy pyz vol")
                .append(columns(Addition::thermo))
                .append("\nthermo_modify format float %.12g\nthermo " + dice.of("4", "6", "100") + "\n")
                .append("dump frames all custom 6 " + DUMP_FILE + " id type q xu yu zu vx vy vz fx fy fz")
                .append(columns(Addition::dump))
                .append("\ndump_modify frames sort id first yes append yes format float %.12g\n");
        runs++;
        boolean isAtRest = dice.oneIn(3);
        if (isAtRest) {
            script.append("run 0 post no\n");
        } else if (dice.oneIn(5) && !has("shake") && !has("tally") && !has("deform") && !has("balance")) {
            script.append("min_style " + dice.of("cg", "sd") + "\nmin_modify dmax 0.01\nminimize 0 0 2 10\n");
        } else {
            script.append("run " + dice.of("3", "12", "12") + "\n");
            if (dice.oneIn(6) && !has("deform") && !settings.contains("respa")) {
                runs++;
                script.append("run 6 pre no post no\n");
            }
        }
        script.append("undump frames\n");
        // After atoms have moved, a command that writes them leaves stock LAMMPS's own lists out of date.
        if (isAtRest || !isRecent) {
            script.append(dice.rarely(
                    2, dice.of("write_data kept.data", "write_restart kept.restart", "write_coeff kept.coeff")));
        }
        if (isRecent && has("compute count_g")) {
            script.append("print \"BETWEEN count $(c_count_g[4][3])\"\n");
        }
        script.append("thermo_style custom step\n");
    }

    private void change() {
        switch (dice.from(0, 11)) {
            case 0, 1 -> add();
            case 2 -> {
                if (!present.isEmpty()) {
                    script.append(
                            present.remove(dice.from(0, present.size() - 1)).removal());
                }
            }
            case 3 -> {
                script.append(integrator.removal());
                // A new SHAKE stops each bond within a step, which turns a velocity's error into ten times the force's.
                integrator = dice.of(Additions.integrators(matter).stream()
                        .filter(choice -> !choice.has("shake"))
                        .toList());
                script.append(integrator.definition());
            }
            case 4 -> restart();
            case 5 -> script.append(dice.of(field.kspace(), field.pairs(), "pair_style none\n" + field.pairs()));
            case 6 -> script.append(field.isPlain() ? "pair_coeff 1 2 0.15 1.5\n" : "velocity all zero linear\n");
            case 7 -> recharge();
            default -> moveAtoms();
        }
    }

    private void recharge() {
        script.append(
                matter.kind == Matter.Kind.SHELLS || dice.oneIn(2)
                        ? "variable charge atom q*" + dice.of("0.5", "1.2") + "\nset group all charge v_charge\n"
                        : "set type 3 charge " + dice.of("0.3", "-0.02") + "\n");
    }

    private void restart() {
        boolean isBinary = dice.oneIn(2);
        script.append("variable now equal $(step)\n")
                .append(isBinary ? "write_restart again\n" : "write_data again nocoeff\n")
                .append("clear\n" + (dice.oneIn(2) ? preamble : ""));
        load(isBinary ? "read_restart again" : "read_data again\nreset_timestep ${now}");
    }

    private void moveAtoms() {
        // LAMMPS may crash if fix adapt meets a new atom before its init.
        List<Addition> renewed = presentWith("atom charge v_ramp");
        renewed.forEach(addition -> script.append(addition.removal()));
        switch (dice.from(0, 3)) {
            case 0 ->
                script.append("change_box all " + dice.of("x scale 1.01", "x scale 0.98 y scale 1.03") + " remap\n");
            case 1 -> script.append("variable far atom 40*v_vy\ndisplace_atoms all move v_far 0.1 0 units box\n");
            case 2 ->
                script.append("create_atoms 4 single " + matter.hole(holes++) + " units box\n")
                        .append("group fourth type 4\n" + dice.rarely(2, "set type 4 charge 0.1"));
            default ->
                script.append(
                        has("shake")
                                ? ""
                                : "group doomed molecule %d\ndelete_atoms group doomed compress no\ngroup doomed delete\n"
                                        .formatted(dice.from(6, 12)));
        }
        renewed.forEach(addition -> script.append(addition.definition()));
    }
}
