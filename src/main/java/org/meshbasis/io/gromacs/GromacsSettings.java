package org.meshbasis.io.gromacs;

import java.util.Map;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.KnownSettings;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** What the settings of a GROMACS run mean, with the defaults of its user guide's "Molecular dynamics parameters". */
final class GromacsSettings {
    /** A switch that is off by default, such as nwall or free-energy, is not here. The settings that depend on it are. */
    private static final KnownSettings KNOWN = new KnownSettings(
            """
            coulombtype rcoulomb pmeorder ewaldrtol fourier(spacing|n[xyz]) epsilonr define
            title cpp include tinit dt nsteps simulationpart massrepartitionfactor comm(mode|grps) bdfric ldseed
            em(tol|step) niter fcstep nbfgscorr rtpi nst\\w+ (compressedx|xtc)\\w+ energygrps periodicmolecules
            verletbuffer\\w+ rlist(long)? rcoulombswitch epsilonrf vdwmodifier rvdw(switch)? dispcorr tableextension
            ewaldrtollj ljpmecombrule optimizefft ensembletemperature\\w* [tp]coupl(type)? nhchainlength
            printnosehoover\\w+ tcgrps tau[tp] ref[tp] compressibility refcoordscaling andersenseed annealing\\w*
            gen(vel|temp|seed) constraints constraintalgorithm continuation unconstrainedstart shake\\w+ lincs\\w+ morse
            pull\\w* awh\\w* rot\\w+ imd\\w+ interactivemd (di|o)[hrs]i?re\\w* dr(fc|tau) acc(grps|elerate) freeze\\w+
            cosacceleration deform\\w* simulatedtempering\\w* simtemp\\w+ user\\w+ electricfield[xyz] e[xyz]t?
            densityguided\\w+ colvars\\w+
            type geometry start rate kb? potentialprovider expression dx massw slabdist mingaussian epsilon fitmethod potfit\\w+
            wall\\w+ mtslevel\\w+ gb\\w+ rgbradii sa(algorithm|surfacetension) nnpot\\w+ fmm\\w+ qm(mm|method|basis|charge|mult)\\w*
            mmchargescalefactor couple\\w+ init\\w* deltalambda \\w+lambdas calclambdaneighbors dhdl\\w+ dhhist\\w+ separatedhdlfile
            sc(alpha|power|rpower|sigma|sigmamin|coul|function|gapsys\\w+)
            """,
            Map.of(
                    "integrator", "md(vv(avek)?)?|sd|bd|steep|cg|lbfgs",
                    "cutoffscheme", "verlet",
                    "pbc", "xyz",
                    "coulombmodifier", "potentialshift(verlet)?|none",
                    "vdwtype", "cutoff|switch|shift",
                    "ewaldgeometry", "3d",
                    "qmmm", "no|false",
                    "qmmmcp2kactive", "no|false",
                    "nnpotactive", "no|false",
                    "fmmbackend", "inactive"),
            "no|false|" + KnownSettings.ZERO);

    private GromacsSettings() {}

    /** Takes a line of the form name = value, and passes over any other. */
    static void put(String line, Keywords keywords, Lines lines) {
        int sign = line.indexOf('=');
        if (sign > 0) {
            keywords.put(line.substring(0, sign), line.substring(sign + 1), lines);
        }
    }

    static RunFile interpret(Keywords keywords) {
        String method = keywords.text("coulombtype", "Cut-off");
        RunSettings settings = RunSettings.of(
                "gromacs",
                keywords.number("rcoulomb", 1),
                keywords.whole("pme-order", 4),
                keywords.number("ewald-rtol", 1e-5),
                keywords.number("fourierspacing", 0.12),
                keywords.mesh("fourier-nx", "fourier-ny", "fourier-nz"),
                0);
        if (!Keywords.plain(method).equals("pme")) {
            return RunFile.unused("coulombtype is " + Lines.quoted(method) + ", not PME");
        }
        // An mdp file has 0 for an infinite constant.
        if (keywords.text("epsilon-r", "").equals("inf") || keywords.number("epsilon-r", 1) == 0) {
            return RunFile.unused("epsilon-r is infinite, so the run has no Coulomb forces");
        }
        RunFile run = new RunFile(settings.withDielectric(keywords.number("epsilon-r", 1)));
        run.unmodelled.addAll(keywords.beyond(KNOWN));
        if (keywords.whole("nwall", 0) == 2) {
            run.height = keywords.number("wall-ewald-zfac", 3);
        }
        return run;
    }
}
