package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The fixes and computes that an input may have. An ID begins with the {@link Quantity} of its values. None draws random numbers
 * by the order of a rank's atoms, unless the accuracy is tight, since a hair's breadth can change that order.
 */
final class Additions {
    /**
     * @param lines what defines it, with semicolons between them
     * @param thermo its columns there
     * @param dump its columns there
     */
    record Addition(String lines, String thermo, String dump) {
        String definition() {
            return lines.replace("; ", "\n") + "\n";
        }

        /** Those that were defined last go first. */
        String removal() {
            StringBuilder removal = new StringBuilder();
            definition()
                    .lines()
                    .filter(line -> line.matches("(fix|compute) .*"))
                    .forEach(line -> removal.insert(0, "un" + line.replaceFirst("(\\S+ \\S+).*", "$1\n")));
            return removal.toString();
        }

        boolean has(String word) {
            return lines.contains(word);
        }
    }

    private Additions() {}

    private static Addition silent(String lines) {
        return new Addition(lines, "", "");
    }

    private static Addition printed(String lines, String thermo) {
        return new Addition(lines, thermo, "");
    }

    /** An input has one of these at a time. */
    static List<Addition> integrators(Matter matter) {
        String nve = "fix move all nve";
        List<String> all = new ArrayList<>(List.of(
                nve,
                "fix move all nvt temp 300 300 100",
                nve + "; fix heat all temp/berendsen 300 400 100",
                nve + "; fix heat all temp/rescale 5 300 300 0 0.5",
                nve + "; fix pull all deform 2 x erate 4e-4 remap x"));
        switch (matter.shape) {
            case BOX ->
                all.addAll(
                        List.of("fix move all npt temp 300 300 100 iso 1 1 1000", "fix move all nph aniso 1 1 1000"));
            case TILTED ->
                all.addAll(List.of(
                        "fix move all npt temp 300 300 100 tri 1 1 1000",
                        nve + "; fix pull all deform 1 xy erate 5e-4"));
            case LAYER, SLAB -> all.add("fix move all npt temp 300 300 100 x 1 1 1000 y 1 1 1000");
        }
        if (matter.kind == Matter.Kind.WATER) {
            all.add("fix stiff all shake 1e-9 100 0 b 1 a 1; " + nve);
        }
        return all.stream().map(Additions::silent).toList();
    }

    static List<Addition> others(Matter matter, ForceField field, boolean isRecent) {
        // Shells keep about their charge. In a cell of many tens of net charges stock's own pressure is far off, and a
        // converged run has another one.
        double third = matter.kind == Matter.Kind.SHELLS ? -1.5 : 0.1;
        List<Addition> all = new ArrayList<>(List.of(
                silent("fix still all momentum 3 linear 1 1 1"),
                printed("fix energy_tie first spring/self 2", "f_energy_tie"),
                silent("fix push first addforce 0.3 0 -0.1"),
                silent("fix even all balance 4 1.0 shift x 5 1.0"),
                silent("variable ramp equal " + third + "+0.01*step; fix grow third adapt 1 atom charge v_ramp"),
                printed("compute count_g all rdf 4 1 2", "c_count_g[2][3] c_count_g[3][3] c_count_g[4][3]"),
                printed(
                        "compute count_h all rdf 3; fix count_mean all ave/time 1 1 1 c_count_h[*] mode vector",
                        "f_count_mean[3][3]"),
                printed(
                        "compute near all coord/atom cutoff 3.8; compute count_near all reduce ave c_near",
                        "c_count_near"),
                printed("compute area_moved all msd", "c_area_moved[4]"),
                printed("compute energy_bonds all pe bond angle", "c_energy_bonds"),
                printed("compute pressure_whole all pressure NULL virial", "c_pressure_whole[1] c_pressure_whole[6]"),
                new Addition("compute share_stress all stress/atom NULL virial", "", "c_share_stress[*]"),
                new Addition("compute share_energy all pe/atom", "", "c_share_energy"),
                new Addition("fix force_kept all store/force", "", "f_force_kept[1]"),
                // The rest depend on the split.
                printed("compute energy_pairs all pe pair", "c_energy_pairs"),
                printed("compute pressure_mesh all pressure NULL kspace", "c_pressure_mesh")));
        if (!field.hasFourSites && matter.kind != Matter.Kind.SHELLS) {
            all.add(silent("fix field all efield 0.02 0 0.01"));
            all.add(printed("compute energy_between first group/group all", "c_energy_between"));
            all.add(printed(
                    "compute each all pair/local eng; compute energy_each all reduce sum c_each"
                            + (isRecent ? " inputs local" : ""),
                    "c_energy_each"));
        }
        if (field.isPlain()) {
            all.add(
                    silent(
                            "variable depth equal 0.1+0.002*step; fix deepen all adapt 2 pair lj/cut/coul/long epsilon 1 1 v_depth"));
        }
        if (field.isPlain() && isRecent) {
            all.add(printed("compute energy_tally first pe/tally all", "c_energy_tally"));
        }
        // pppm/cg does not put an atom on its mesh for a trial.
        if (isRecent
                && !field.kspace().contains("/cg")
                && (field.isPlain() || field.style("/soft").isPresent())) {
            all.add(printed(
                    "variable dq equal 0.05; compute energy_fep all fep 300 atom charge 3 v_dq", "c_energy_fep[1]"));
        }
        // A chain's bonded atoms may pass half the box between two builds of the lists, and types that turn soft get
        // new ones.
        field.style("/soft").filter(style -> matter.kind != Matter.Kind.CHAINS).ifPresent(style -> {
            String lambda = " pair " + style + " lambda 1*2 3 ";
            Addition work =
                    printed("variable dl equal -0.1; compute work_fep all fep 300" + lambda + "v_dl", "c_work_fep[1]");
            Addition fade = silent("variable fade equal 1-0.01*step; fix fade all adapt/fep 5" + lambda + "v_fade");
            // They stand for a whole field of research, and so are drawn more often.
            all.addAll(Collections.nCopies(6, work));
            all.addAll(Collections.nCopies(4, fade));
        });
        field.style("morse")
                .ifPresent(style -> all.add(printed("compute energy_part all pair morse", "c_energy_part")));
        if (matter.kind == Matter.Kind.IONS && field.accuracy < 3e-6) {
            all.addAll(List.of(
                    printed("fix exact_swap all atom/swap 4 2 7 30000 types 1 2 ke no", "f_exact_swap[2]"),
                    printed("fix weight_widom all widom 4 3 4 7 30000 charge 0.5 full_energy", "f_weight_widom[2]"),
                    printed(
                            "fix exact_gcmc fourth gcmc 4 2 1 4 7 300 -20 0.1 full_energy charge 0.2",
                            "f_exact_gcmc[4]")));
        }
        return all;
    }
}
