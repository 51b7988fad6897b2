package org.meshbasis.io.amber;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.KnownSettings;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** The settings of an AMBER run, in Å, with the defaults of sander and pmemd. */
public final class MdinReader {
    private static final Pattern MARK = Pattern.compile("(?i)\\s*+[&$](cntrl|ewald)\\b");

    /** A switch that is 0 by default, such as ipol or icfe, is not here. The settings that depend on it are. */
    private static final KnownSettings KNOWN = new KnownSettings(
            """
            cut escutoff vdwcutoff dielc order dsumtol ewcoeff fftgridsperang nfft[123] igb ntb ips usepme ewtype
            imin nmropt irest nt(x|xo|rx|pr|ave|wr|wx|wv|wf|we|wprt|f|c|t|p|r|min) ioutfm iwrap ionstepvelocities idecomp
            nsnb ibelly restraintwt (restraint|belly|noshake|tgtfit|tgtrms)mask maskfromref itgtmd tgtrmsd tgtmdfrc maxcyc
            ncyc dx0 drms nstlim nscm t dt temp0(les)? tempi ig irandom tautp gammaln vrand vlimit nkija idistr sinrtau
            pres0 comp taup barostat mcbarint baroscalingdir csurften gammaten ninterface tol jfastw hwtnm[12] owtnm watnam
            iscale noeskp ipnlty mxsub scalm pencut tausw timlim ndfmin jar infe plumed(file)? lastist lastrst sc(nb|ee)
            nointermolecularbonds eneavgsampling md(info|out)flushinterval numexchg exchntpr fswitch lj1264 ef([xyzn]|freq|phase)
            intdiel extdiel saltcon rgbmax rbornstat offset gbsa surften rdt nrespai cutinner
            [ck]lambda dynlmb (ti|sc)mask[12]? sc(alpha|beta|gamma|eeorder) logdvdl tishake ifmbar m?bar\\w+(\\(.*)? gti\\w+
            solv(ph|e) ntcnst(ph|e) ntrelaxe?
            verbose rsumtol nbflag nbtell skinnb skinpermit netfrc frameon chngmask columnfft blockfft useaxisopt
            """,
            Map.of(
                    "nrespa", "1",
                    "eedmeth", "1",
                    "eetype", "1",
                    "optinfl", "1",
                    "vdwmeth", "[01]",
                    "eedtbdns", "5000\\.?0*"),
            "''|\"\"|" + KnownSettings.ZERO);

    private static final Set<String> KNOWN_NAMELISTS =
            Set.of("cntrl", "ewald", "wt", "rst", "debugf", "smd", "pmd", "abmd", "bbmd", "colvar");

    /** Others, such as ELEC and CUT, scale the charges or move the cutoff. */
    private static final Pattern KNOWN_WEIGHTS = Pattern.compile(
            "END|DUMPFREQ|TEMP0(LES)?|TAUTP|REST[SL]?|NOESY|SHIFTS|SHORT|TGTRMSD|NSTEP0|STPMLT|(DIS|ANG|TOR)AV[EI]|BOND|ANGLE|TORSION|IMPROP");

    private MdinReader() {}

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    public static RunFile read(Lines lines) {
        Namelists namelists = new Namelists();
        for (String line = lines.next(); line != null; line = lines.next()) {
            namelists.readLine(line, lines);
        }
        if (namelists.isInQuotes()) {
            throw lines.error("the file ends within a quoted text. Close the quotes of each mask.");
        }
        return interpret(namelists);
    }

    static RunFile interpret(Namelists namelists) {
        Keywords keywords = namelists.keywords;
        boolean isImplicit = keywords.whole("igb", 0) != 0 || keywords.whole("ntb", 1) == 0;
        if (isImplicit
                || keywords.whole("use_pme", 1) == 0
                || keywords.whole("ew_type", 0) != 0
                || keywords.whole("ips", 0) != 0) {
            return RunFile.unused("by its ntb, igb, ips, use_pme or ew_type the mdin file does not use PME");
        }
        double cutoff =
                keywords.number("es_cutoff", 0) > 0 ? keywords.number("es_cutoff", 0) : keywords.number("cut", 0);
        double beta = keywords.number("ew_coeff", 0);
        double dielectric = keywords.number("dielc", 0);
        RunFile run = new RunFile(RunSettings.of(
                        "amber",
                        Keywords.rounded((cutoff > 0 ? cutoff : 8) / 10),
                        keywords.whole("order", 4),
                        beta > 0 ? 0 : keywords.number("dsum_tol", 1e-5),
                        Keywords.rounded(0.1 / Math.max(1e-3, keywords.number("fft_grids_per_ang", 1))),
                        keywords.mesh("nfft1", "nfft2", "nfft3"),
                        Keywords.rounded(10 * beta))
                .withDielectric(dielectric > 0 ? dielectric : 1));
        run.unmodelled.addAll(keywords.beyond(KNOWN));
        namelists.names.stream()
                .filter(name -> !KNOWN_NAMELISTS.contains(name))
                .forEach(name -> run.unmodelled.add("&" + name));
        namelists.weights.stream()
                .filter(type -> !KNOWN_WEIGHTS.matcher(type).matches())
                .forEach(type -> run.unmodelled.add("&wt type = " + type));
        return run;
    }
}
