package org.meshbasis.io.gromacs;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.io.reading.Lines;

/** The water and the ions that GROMACS installs with its force fields, and that users therefore do not have beside a topology. */
final class StockIncludes {
    /**
     * A molecule type.
     *
     * @param isSure whether the include is in a folder of GROMACS's own. Another force field may have changed it.
     */
    record Molecule(String include, boolean isSure, List<String> names, List<Double> charges) {}

    private static final Pattern OWN_FOLDER = Pattern.compile(
            "(amber(03|94|96|99|99sb|99sb-ildn|GS|14sb|19sb)|charmm27|gromos(43a[12]|45a3|53a[56]|54a7)|oplsaa)\\.ff/[^/]+");

    private static final List<String> FOUR_SITES = List.of("OW", "HW1", "HW2", "MW");
    private static final List<String> FIVE_SITES = List.of("OW", "HW1", "HW2", "LP1", "LP2");
    private static final Map<String, String> VARIANTS = Map.of("tips3p", "tip3p", "tip5pe", "tip5p");

    /** By the name of the molecule type, which is also that of its atom. */
    private static final Map<Integer, List<String>> IONS = Map.of(
            1, List.of("LI", "NA", "K", "RB", "CS", "CU1", "IB+"),
            2, List.of("MG", "CA", "ZN", "CU"),
            -1, List.of("F", "CL", "BR", "I"));

    /** Since GROMACS 2026 the AMBER force fields have a file of ions for each water model. */
    private static final Pattern IONS_FOR_WATER = Pattern.compile("ions_(opc3?|spce?|tip3p|tip4pew)");

    /** The further ions of those files. CR and CR2 are left out, since their charges differ from file to file. */
    private static final Map<Integer, List<String>> FURTHER_IONS = Map.of(
            1, List.of("AG", "TL", "NH4", "H3O"),
            2, Lines.fields("AG2 BA BE CD CO EU FE2 HG MN NI PB PD PT RA SM2 SN SR V YB"),
            3, Lines.fields("AL CE DY ER EU3 FE GD IN LA LU ND PR SM TB TL3 TM Y"),
            4, Lines.fields("CE4 HF PU TH U ZR"));

    private StockIncludes() {}

    /** The molecule type of that name, if one of these includes defines it. */
    static Optional<Molecule> find(String name, Collection<String> includes) {
        return includes.stream()
                .flatMap(include -> in(include, name.toUpperCase(Locale.ROOT)).stream())
                .findFirst();
    }

    private static Optional<Molecule> in(String include, String name) {
        boolean isOwn = OWN_FOLDER.matcher(include).matches();
        String file = include.substring(include.lastIndexOf('/') + 1).replaceFirst("\\.itp$", "");
        boolean isForWater = IONS_FOR_WATER.matcher(file).matches();
        if (file.equals("ions") || isForWater) {
            // Other force fields often scale the charges of ions.
            return (isForWater ? Stream.of(IONS, FURTHER_IONS) : Stream.of(IONS))
                    .flatMap(table -> table.entrySet().stream())
                    .filter(ions -> isOwn && ions.getValue().contains(name))
                    .findFirst()
                    .map(ions -> new Molecule(include, true, List.of(name), List.of((double) ions.getKey())));
        }
        String model = VARIANTS.getOrDefault(file, file);
        if (!name.equals("SOL")) {
            return Optional.empty();
        }
        return WaterModel.named(model)
                .map(water -> new Molecule(
                        include,
                        isOwn,
                        water.sites().size() == 5
                                ? FIVE_SITES
                                : FOUR_SITES.subList(0, water.sites().size()),
                        water.sites().stream().map(site -> site.charge()).toList()));
    }
}
