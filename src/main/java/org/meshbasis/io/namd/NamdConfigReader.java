package org.meshbasis.io.namd;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.KnownSettings;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;
import org.meshbasis.io.reading.OtherFiles;
import org.meshbasis.io.reading.RunFile;

/** The configuration of a NAMD run, in Å. */
public final class NamdConfigReader {
    private static final Pattern MARK = Pattern.compile(
            "(?i)\\s*+(structure|parmfile|paraTypeCharmm|cutoff|pairlistdist|PME\\w*+)[\\s=]++[^\\s;#]++\\s*+([;#].*)?");
    private static final Pattern SETTING =
            Pattern.compile("cutoff|dielectric|pme(tolerance|interporder|gridspacing|gridsize[xyz])?");

    /** A switch that is off by default, such as alch or drude, is not here. */
    private static final KnownSettings KNOWN = new KnownSettings(
            SETTING.pattern() + """
             structure coordinates parameters paratype\\w+ amber parmfile ambercoor readexclusions scnb bin\\w+ velocities
            temperature extendedsystem cell\\w+ cwd output\\w* restart\\w+ \\w*dcd\\w* xst\\w+ mergecrossterms computeenergies
            firsttimestep numsteps timestep stepspercycle seed commotion zeromomentum exclude (14|onefour)scaling switching
            switchdist vdw\\w+ ljcorrection\\w* limitdist pairlist\\w+ margin splitpatch hgroupcutoff twoaway[xyz] ldb\\w+
            rigid\\w+ usesettle watermodel wrap\\w+ langevin\\w* use(grouppressure|flexiblecell|constantarea|constantratio)
            berendsen\\w+ montecarlo\\w+ surfacetensiontarget stochrescale\\w* rescale\\w+ reassign\\w+ tcouple\\w*
            loweandersen\\w* cons(traints|traintscaling|exp|ref|kfile|kcol) selectconstr\\w+ fixedatoms\\w* extrabonds\\w*
            colvars\\w* cv smd\\w* tmd\\w* efield\\w* imd\\w+ minimiz\\w+ min\\w+step run reinitvels fftw\\w+ longsplitting
            pme(processors|pencils\\w*|minslices|minpoints|barrier|offload) cudasoaintegrate gpu\\w+ bondedcuda devicemigration
            """,
            Map.of("nonbondedfreq", "1", "fullelectfrequency", "1", "nonbondedscaling", "1(\\.0*)?"),
            "no|off|false");

    private static final Set<String> YES = Set.of("yes", "on", "true", "1");

    private final Keywords keywords = new Keywords();

    /** The settings of the mesh whose values only running the script would give. */
    private final Set<String> unknown = new TreeSet<>();

    private NamdConfigReader() {}

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> MARK.matcher(line).matches());
    }

    public static RunFile read(Input input, OtherFiles files) {
        NamdConfigReader reader = new NamdConfigReader();
        TclScript script = new TclScript(files, reader::take);
        script.read(input);
        RunFile run = reader.interpret();
        if (run.settings != null && !script.missing.isEmpty()) {
            run.warnings.add("The NAMD configuration sources " + Lines.some(script.missing)
                    + ", which was not sent. Whatever that sets is not read.");
            script.missing.forEach(file -> run.unmodelled.add("source " + file));
        }
        reader.addCell(run);
        return run;
    }

    private void take(String name, String value, Lines lines) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (value.equals(TclScript.UNKNOWN) && SETTING.matcher(lower).matches()) {
            unknown.add(lower);
        } else {
            keywords.put(name, value, lines);
        }
    }

    private RunFile interpret() {
        if (unknown.contains("cutoff") || unknown.contains("pme")) {
            return RunFile.unused("they are not known, since only running the NAMD configuration's Tcl would give "
                    + Lines.some(unknown));
        }
        double cutoff = keywords.number("cutoff", 0);
        if (!YES.contains(keywords.text("PME", "no").toLowerCase(Locale.ROOT)) || cutoff == 0) {
            return RunFile.unused("the NAMD configuration does not itself set a cutoff and turn PME on");
        }
        RunFile run = new RunFile(RunSettings.of(
                        "namd",
                        Keywords.rounded(cutoff / 10),
                        keywords.whole("PMEInterpOrder", 4),
                        keywords.number("PMETolerance", 1e-6),
                        Keywords.rounded(keywords.number("PMEGridSpacing", 0) / 10),
                        keywords.mesh("PMEGridSizeX", "PMEGridSizeY", "PMEGridSizeZ"),
                        0)
                .withDielectric(keywords.number("dielectric", 1)));
        if (!unknown.isEmpty()) {
            boolean isMesh = unknown.stream().anyMatch(name -> name.startsWith("pmegrid"));
            run.warnings.add((isMesh ? "The mesh" : "A setting")
                    + " is not known, since only running the NAMD configuration's Tcl would give " + Lines.some(unknown)
                    + ". The usual values are assumed, so the error may not be that of your run.");
            unknown.forEach(name -> run.unmodelled.add("an unknown " + name));
        }
        run.unmodelled.addAll(keywords.beyond(KNOWN));
        return run;
    }

    /** NAMD's guide says that an extended system file overrules the basis vectors. */
    private void addCell(RunFile run) {
        List<String> fields = IntStream.rangeClosed(1, 3)
                .mapToObj(axis -> keywords.text("cellBasisVector" + axis, ""))
                .flatMap(vector -> Lines.fields(vector).stream())
                .toList();
        double[] components = fields.stream().mapToDouble(Numbers::decimal).toArray();
        if (!keywords.text("extendedSystem", "").isEmpty()) {
            run.cellDoubt =
                    "The NAMD configuration takes its cell from an xsc file, which was not sent. The cell used here may not be the run's.";
        } else if (components.length == 9 && Arrays.stream(components).allMatch(Double::isFinite)) {
            run.cell = Cell.ofComponents(components).scaled(LengthUnit.ANGSTROM.nanometres());
        } else if (!fields.isEmpty()) {
            run.cellDoubt =
                    "The NAMD configuration's cellBasisVector is not known as three plain vectors, so the cell used here may not be the run's. Send the xsc file too.";
        }
    }
}
