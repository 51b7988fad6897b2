package org.meshbasis.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.amber.MdinReader;
import org.meshbasis.io.amber.MdoutReader;
import org.meshbasis.io.gromacs.MdLogReader;
import org.meshbasis.io.gromacs.MdpReader;
import org.meshbasis.io.lammps.LammpsCharges;
import org.meshbasis.io.namd.NamdConfigReader;
import org.meshbasis.io.openmm.OpenMmReader;
import org.meshbasis.io.reading.Input;

/**
 * One of several files, with what it is for. At most one of the last three parts is present.
 *
 * @param aid its kind, if it holds no atoms
 * @param problem why it cannot be used, which matters only if the system is incomplete without it
 */
record Member(
        Source source,
        @Nullable FileFormat format,
        @Nullable Aid aid,
        @Nullable UnreadableFileException problem) {
    /** The files that say how a system is run, in the order in which they are tried. A log repeats its input. */
    enum Aid {
        MDOUT("amber", MdoutReader::recognises),
        MDLOG("gromacs", MdLogReader::recognises),
        MDIN("amber", MdinReader::recognises),
        MDP("gromacs", MdpReader::recognises),
        LAMMPS_CHARGES("lammps", LammpsCharges::recognises),
        NAMD("namd", NamdConfigReader::recognises);

        final String code;

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
        private final Predicate<Input> recogniser;

        Aid(String code, Predicate<Input> recogniser) {
            this.code = code;
            this.recogniser = recogniser;
        }

        static @Nullable Aid detect(Input input) {
            return Arrays.stream(values())
                    .filter(aid -> aid.recogniser.test(input))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** Prose may quote any format. */
    private static final Pattern PROSE = Pattern.compile("(?is)(.*/)?(readme|licen[sc]e|notes)(\\.(txt|rst|md))?");

    /** The formats whose marks a settings file can have too. */
    private static final List<FileFormat> WEAKLY_MARKED = List.of(FileFormat.TOP, FileFormat.PDB);

    /** @param stated the format of the coordinates, if the user names it */
    static Member of(Source source, @Nullable FileFormat stated) {
        try (Input input = new Input(source, new Input.Allowance())) {
            if (PROSE.matcher(source.path()).matches()) {
                throw UnreadableFileException.because(
                        "By its name it is a note, which is not read. " + UnreadFormats.WHAT_TO_SEND);
            }
            FileFormat found = FileFormat.detect(input).orElse(null);
            Aid aid = found == null || WEAKLY_MARKED.contains(found) ? Aid.detect(input) : null;
            if (aid != null) {
                return new Member(source, null, aid, null);
            }
            if (found == FileFormat.OPENMM) {
                OpenMmReader.checkRoot(input);
            }
            boolean mayBeCoordinates = found == null || found.role == FileFormat.Role.COORDINATES;
            FileFormat format = mayBeCoordinates && stated != null ? stated : found;
            if (format == null) {
                throw UnreadFormats.unknown(input);
            }
            return new Member(source, format, null, null);
        } catch (UnreadableFileException refused) {
            if (refused.isTooLarge()) {
                throw refused.in(source.name());
            }
            return new Member(source, null, null, refused.in(source.name()));
        }
    }

    boolean has(FileFormat.Role role) {
        return format != null && format.role == role;
    }

    boolean isWholeSystem() {
        return format != null && format.isWholeSystem();
    }
}
