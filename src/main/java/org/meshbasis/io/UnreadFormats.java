package org.meshbasis.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/** The files that people have and that are not read, each with a way out. */
final class UnreadFormats {
    private record Known(String mark, String name, String wayOut) {}

    static final String WHAT_TO_SEND =
            "Send the files that your run starts from: its coordinates, topology and settings.";

    private static final Pattern LAMMPS_COMMAND =
            Pattern.compile("\\s*+(atom_style|read_data|read_restart|pair_style|pair_coeff|kspace_style)\\s++\\S");

    private static final String REPACK = "Send each file plain or gzipped.";
    private static final String TRJCONV =
            "Write one frame with 'gmx trjconv -s topol.tpr -f FILE -dump 0 -o frame.gro', and send that with the topology.";
    private static final String MDANALYSIS =
            "Write one frame in Python with MDAnalysis.Universe(TOPOLOGY, FILE).atoms.write('frame.pdb'), and send that with the topology.";
    private static final String PARMED = "Convert it in Python with parmed.load_file(FILE).save('frame.pdb')";

    /** By their first bytes. GROMACS's files begin with a big-endian magic number: 1995 or 2023, 1993 and 171817. */
    private static final List<Known> BINARY = List.of(
            new Known("PK\\x03\\x04", "a zip archive", REPACK),
            new Known("BZh\\d1AY", "packed with bzip2", REPACK),
            new Known("\\xfd7zX", "packed with xz", REPACK),
            new Known("\\x28\\xb5\\x2f\\xfd", "packed with zstd", REPACK),
            new Known("(T\\x00{3}|\\x00{3}T|T\\x00{7}|\\x00{7}T)(CORD|VELD)", "a DCD trajectory", MDANALYSIS),
            new Known("\\x00\\x00\\x07[\\xcb\\xe7]", "an XTC trajectory", TRJCONV),
            new Known("\\x00\\x00\\x07\\xc9", "a TRR trajectory", TRJCONV),
            new Known("\\x00\\x02\\x9f\\x29", "a GROMACS checkpoint", TRJCONV),
            new Known(
                    "\\x00{3}.\\x00{3}.VERSION",
                    "a tpr file",
                    "Send the text that 'gmx dump -s topol.tpr > topol.txt' writes, which holds the system and its settings."),
            new Known(
                    "\\x89HDF|CDF\\x05",
                    "in HDF5, NetCDF-4 or CDF-5",
                    "For an AMBER file, run 'nccopy -k 64-bit-offset FILE new.ncrst'."),
            new Known(
                    "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|RIFF.{4}WEBP|II\\*\\x00|MM\\x00\\*", "a picture", WHAT_TO_SEND),
            new Known("%PDF-", "a PDF document", WHAT_TO_SEND),
            new Known(
                    "LammpS RestartT",
                    "a LAMMPS restart file",
                    "Run 'lmp -restart2data FILE system.data', and send that."),
            new Known(
                    "OpenMM Binary Checkpoint",
                    "an OpenMM checkpoint",
                    "Send the file that simulation.saveState('state.xml') writes, with the System XML."));

    /** By any line of the head. */
    private static final List<Known> TEXT = List.of(
            new Known(
                    "loop_\\s*$|_(atom_site|cell|entry)[._]",
                    "in mmCIF or CIF",
                    PARMED + ", and send that with the topology."),
            new Known(
                    "@<TRIPOS>",
                    "in MOL2",
                    "Convert it in Python with parmed.load_file(FILE, structure=True).save('frame.pqr')."),
            new Known("( *-?\\d{1,4}\\.\\d{3}){10}\\s*$", "an AMBER trajectory in text (mdcrd)", MDANALYSIS));

    /** By the first characters, since the rest looks like coordinates of other formats. */
    private static final List<Known> OPENING = List.of(
            new Known(
                    "(?s)REST\\s.*!NTITLE",
                    "a CHARMM restart file",
                    "In CHARMM, load it with 'read coor dynr curr' and save it with 'write coor card'. Send that crd file with the PSF."));

    private UnreadFormats() {}

    static void refuseByStart(Input input) {
        refuse(BINARY, input::startsWith);
        refuse(OPENING, mark -> Pattern.compile(mark).matcher(input.opening()).lookingAt());
    }

    static void refuseText(Input input) {
        refuse(TEXT, mark -> {
            Pattern pattern = Pattern.compile(mark);
            return input.head().stream().anyMatch(line -> pattern.matcher(line).lookingAt());
        });
    }

    private static void refuse(List<Known> formats, Predicate<String> hasMark) {
        for (Known format : formats) {
            if (hasMark.test(format.mark())) {
                throw UnreadableFileException.because(
                        "The file is " + format.name() + ", which is not read. " + format.wayOut());
            }
        }
    }

    /** For text that nothing recognises. */
    static UnreadableFileException unknown(Input input) {
        List<String> head = input.head();
        String first = input.firstLine();
        if (first.isEmpty()) {
            return UnreadableFileException.because("The file is empty.");
        }
        if (head.stream().anyMatch(line -> LAMMPS_COMMAND.matcher(line).lookingAt())) {
            return UnreadableFileException.because(
                    "The file is a LAMMPS input, which is not read. Send the data file that it reads, or one from write_data, and give its cutoff and its accuracy yourself.");
        }
        UnreadableFileException unknown = UnreadableFileException.at(
                head.stream().map(String::strip).toList().indexOf(first) + 1,
                Lines.quoted(first)
                        + " does not begin coordinates (PDB, PQR, GRO, extended XYZ, rst7, CRD, LAMMPS data or dump, gmx dump), a topology (prmtop, PSF, top, OpenMM XML) or settings (mdp, md.log, mdin, mdout, NAMD). "
                        + WHAT_TO_SEND);
        return head.size() == 1
                ? unknown.withCurlHint("It is the only line: curl -d drops line ends, so use --data-binary.")
                : unknown;
    }
}
