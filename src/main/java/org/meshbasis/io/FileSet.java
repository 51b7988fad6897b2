package org.meshbasis.io;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files of one system: tells what each is for, and reads it. */
final class FileSet {
    private record Member(Source source, @Nullable FileFormat format) {}

    private final List<Source> sources;
    private final SystemFiles.Options options;
    private final Input.Allowance allowance = new Input.Allowance();

    private final Set<Source> included = new HashSet<>();

    private @Nullable Frame coordinates;
    private @Nullable FileFormat coordinateFormat;

    FileSet(List<Source> sources, SystemFiles.Options options) {
        this.sources = sources;
        this.options = options;
    }

    @Nullable
    FileFormat format() {
        return options.format();
    }

    @Nullable
    AtomStyle style() {
        return options.style();
    }

    /** They are read before the topology. */
    Frame coordinates() {
        return requireNonNull(coordinates);
    }

    FileFormat coordinateFormat() {
        FileFormat format = requireNonNull(coordinateFormat);
        return format == FileFormat.PDB && coordinates().isPqr ? FileFormat.PQR : format;
    }

    /** The coordinates, with all that the other files add to them. */
    Frame read() {
        if (sources.size() == 1) {
            return using(sources.get(0), allowance, this::readAlone);
        }
        List<Member> members = sources.stream().map(this::classified).toList();
        List<Member> positions = new ArrayList<>(withRole(members, FileFormat.Role.COORDINATES));
        List<Member> topologies = new ArrayList<>(withRole(members, FileFormat.Role.TOPOLOGY));
        // Beside other coordinates, a LAMMPS data file is their topology.
        if (positions.stream().anyMatch(member -> member.format() != FileFormat.LAMMPS)) {
            positions.stream()
                    .filter(member -> member.format() == FileFormat.LAMMPS)
                    .forEach(topologies::add);
            positions.removeAll(topologies);
        }
        if (topologies.stream().noneMatch(member -> member.format() == FileFormat.TOP)) {
            members.stream()
                    .filter(member -> member.format() == null)
                    .forEach(member -> using(member.source(), allowance, input -> {
                        throw UnreadFormats.unknown(input);
                    }));
        }
        Member positioned = atMostOne(positions, "coordinates").orElseThrow(FileSet::noCoordinates);
        coordinateFormat = positioned.format();
        Frame frame = read(positioned);
        coordinates = frame;
        atMostOne(withRole(members, FileFormat.Role.CELL), "a cell")
                .ifPresent(cell -> Assembly.addCell(frame, read(cell)));
        atMostOne(withoutIncludes(topologies), "a topology")
                .ifPresent(topology -> Assembly.addTopology(frame, read(topology)));
        List<String> unused = members.stream()
                .filter(member -> member.format() == null && !included.contains(member.source()))
                .map(member -> member.source().name())
                .toList();
        if (!unused.isEmpty()) {
            frame.warnings.add("These files are of no known format, and are not used: " + Lines.some(unused) + ".");
        }
        return frame;
    }

    private Frame readAlone(Input input) {
        FileFormat format = options.format() != null
                ? options.format()
                : FileFormat.detect(input).orElseThrow(() -> UnreadFormats.unknown(input));
        if (format == FileFormat.OPENMM) {
            // Only its reader can tell a System from XML of another kind.
            format.read(input, this);
        }
        if (format.role != FileFormat.Role.COORDINATES) {
            throw noCoordinates();
        }
        coordinateFormat = format;
        coordinates = format.read(input, this);
        return coordinates;
    }

    private static UnreadableFileException noCoordinates() {
        return UnreadableFileException.because(
                "A topology or a cell has no positions. Send the coordinates with it, as in: curl -F file=@system.prmtop -F file=@system.rst7");
    }

    private Member classified(Source source) {
        FileFormat found = using(
                source, new Input.Allowance(), input -> FileFormat.detect(input).orElse(null));
        boolean mayBeCoordinates = found == null || found.role == FileFormat.Role.COORDINATES;
        return new Member(source, mayBeCoordinates && options.format() != null ? options.format() : found);
    }

    private static List<Member> withRole(List<Member> members, FileFormat.Role role) {
        return members.stream()
                .filter(member -> member.format() != null && member.format().role == role)
                .toList();
    }

    /** Of several GROMACS files the topology is the one that is named so, or else the one that lists the molecules. */
    private List<Member> withoutIncludes(List<Member> topologies) {
        List<Member> gromacs = topologies.stream()
                .filter(member -> member.format() == FileFormat.TOP)
                .toList();
        List<Member> named = gromacs.stream()
                .filter(member -> member.source().endsWith(".top"))
                .toList();
        List<Member> roots = named.size() == 1 || gromacs.size() < 2
                ? named
                : gromacs.stream()
                        .filter(member -> using(member.source(), allowance, TopReader::listsMolecules))
                        .toList();
        List<Member> kept = roots.isEmpty() ? gromacs.stream().limit(1).toList() : roots;
        return topologies.stream()
                .filter(member -> member.format() != FileFormat.TOP || kept.contains(member))
                .toList();
    }

    private static Optional<Member> atMostOne(List<Member> members, String what) {
        if (members.size() > 1) {
            throw UnreadableFileException.because("Several files hold " + what + ": "
                    + Lines.some(members.stream()
                            .map(member -> member.source().name())
                            .toList()) + ". Send one of them.");
        }
        return members.stream().findFirst();
    }

    private Frame read(Member member) {
        return using(
                member.source(),
                allowance,
                input -> requireNonNull(member.format()).read(input, this));
    }

    /**
     * Reads the file that a topology includes by this path, and returns false if none was sent. Browsers and curl drop the
     * folders, so the file whose path ends most like it is taken.
     */
    boolean include(String path, Source from, Consumer<Input> reader) {
        List<String> wanted =
                reversedSegments(from.path().substring(0, from.path().lastIndexOf('/') + 1) + path);
        TreeMap<Integer, List<Source>> byLikeness = new TreeMap<>();
        for (Source source : sources) {
            List<String> segments = reversedSegments(source.path());
            int shared = Arrays.mismatch(segments.toArray(), wanted.toArray());
            byLikeness
                    .computeIfAbsent(shared < 0 ? Integer.MAX_VALUE : shared, key -> new ArrayList<>())
                    .add(source);
        }
        if (byLikeness.lastKey() == 0) {
            return false;
        }
        List<Source> found = byLikeness.lastEntry().getValue();
        if (found.size() > 1) {
            throw UnreadableFileException.because(
                    "Several files could be " + Lines.quoted(path) + ". " + TopReader.PREPROCESS);
        }
        included.add(found.get(0));
        return using(found.get(0), allowance, input -> {
            reader.accept(input);
            return true;
        });
    }

    private static List<String> reversedSegments(String path) {
        List<String> segments = new ArrayList<>(List.of(path.split("[/\\\\]", -1)));
        segments.removeIf("."::equals);
        Collections.reverse(segments);
        return segments;
    }

    /** Where there are several files, a refusal says which one is at fault. */
    private <T extends @Nullable Object> T using(Source source, Input.Allowance bytes, Function<Input, T> reader) {
        try (Input input = new Input(source, bytes)) {
            return reader.apply(input);
        } catch (UnreadableFileException refused) {
            throw sources.size() > 1 ? refused.in(source.name()) : refused;
        }
    }
}
