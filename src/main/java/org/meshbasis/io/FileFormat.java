package org.meshbasis.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.amber.AmberNetCdfReader;
import org.meshbasis.io.amber.PrmtopReader;
import org.meshbasis.io.amber.Rst7Reader;
import org.meshbasis.io.common.PdbReader;
import org.meshbasis.io.common.XyzReader;
import org.meshbasis.io.gromacs.GmxDumpReader;
import org.meshbasis.io.gromacs.GroReader;
import org.meshbasis.io.gromacs.TopReader;
import org.meshbasis.io.lammps.LammpsDumpReader;
import org.meshbasis.io.lammps.LammpsReader;
import org.meshbasis.io.namd.CrdReader;
import org.meshbasis.io.namd.NamdReader;
import org.meshbasis.io.namd.PsfReader;
import org.meshbasis.io.openmm.OpenMmReader;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;

/** The files that can be read, in the order in which they are tried: the surer a format's mark, the sooner. */
public enum FileFormat {
    NCRST(Role.COORDINATES, AmberNetCdfReader::recognises, (input, files) -> AmberNetCdfReader.read(input)),
    COOR(Role.COORDINATES, NamdReader::isCoordinates, (input, files) -> NamdReader.coordinates(input)),
    STATE(Role.COORDINATES, OpenMmReader::isState, (input, files) -> OpenMmReader.read(input)),
    OPENMM(Role.TOPOLOGY, OpenMmReader::isXml, (input, files) -> OpenMmReader.read(input)),
    PRMTOP(Role.TOPOLOGY, PrmtopReader::recognises, (input, files) -> PrmtopReader.read(input.lines())),
    PSF(Role.TOPOLOGY, PsfReader::recognises, (input, files) -> PsfReader.read(input.lines())),
    XSC(Role.CELL, NamdReader::isCell, (input, files) -> NamdReader.cell(input.lines())),
    GMXDUMP(Role.COORDINATES, GmxDumpReader::recognises, (input, files) -> GmxDumpReader.read(input.lines())),
    DUMP(Role.COORDINATES, LammpsDumpReader::recognises, (input, files) -> LammpsDumpReader.read(input.lines())),
    LAMMPS(
            Role.COORDINATES,
            LammpsReader::recognises,
            (input, files) -> LammpsReader.read(input.lines(), files.style())),
    CRD(Role.COORDINATES, CrdReader::recognises, (input, files) -> CrdReader.read(input.lines())),
    GRO(Role.COORDINATES, GroReader::recognises, (input, files) -> GroReader.read(input.lines())),
    RST7(Role.COORDINATES, Rst7Reader::recognises, (input, files) -> Rst7Reader.read(input.lines())),
    XYZ(Role.COORDINATES, XyzReader::recognises, (input, files) -> XyzReader.read(input.lines())),
    TOP(Role.TOPOLOGY, TopReader::recognises, TopReader::read),
    PDB(Role.COORDINATES, PdbReader::recognises, (input, files) -> PdbReader.read(input, files.format())),
    /** It counts as PDB until its atoms are read. */
    PQR(Role.COORDINATES, input -> false, (input, files) -> PdbReader.read(input, files.format()));

    /** What a file adds to a system. */
    enum Role {
        COORDINATES,
        TOPOLOGY,
        CELL
    }

    final Role role;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final Predicate<Input> recogniser;

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<Input, FileSet, Frame> reader;

    FileFormat(Role role, Predicate<Input> recogniser, BiFunction<Input, FileSet, Frame> reader) {
        this.role = role;
        this.recogniser = recogniser;
        this.reader = reader;
    }

    /** The formats that hold positions, one of which names a system's format. */
    public static List<FileFormat> ofCoordinates() {
        return Arrays.stream(values())
                .filter(format -> format.role == Role.COORDINATES)
                .toList();
    }

    /** The code that writes it, as {@code match} names that; null if many do. */
    public @Nullable String code() {
        return switch (this) {
            case NCRST, PRMTOP, RST7 -> "amber";
            case COOR, PSF, XSC -> "namd";
            case STATE, OPENMM -> "openmm";
            case GMXDUMP, GRO, TOP -> "gromacs";
            case DUMP, LAMMPS -> "lammps";
            case CRD, XYZ, PDB, PQR -> null;
        };
    }

    /** Beside other coordinates, such a file is their topology. */
    boolean isWholeSystem() {
        return this == LAMMPS || this == GMXDUMP;
    }

    /** Refuses a file of a known format that is not read. */
    static Optional<FileFormat> detect(Input input) {
        UnreadFormats.refuseByStart(input);
        Optional<FileFormat> found = Arrays.stream(values())
                .filter(format -> format.recogniser.test(input))
                .findFirst();
        if (found.isEmpty() || found.get() == PDB) {
            UnreadFormats.refuseText(input);
        }
        return found;
    }

    Frame read(Input input, FileSet files) {
        Frame frame = reader.apply(input, files);
        frame.format = this;
        input.finish();
        return frame;
    }
}
