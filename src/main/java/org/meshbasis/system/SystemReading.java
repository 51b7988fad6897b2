package org.meshbasis.system;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.io.AtomStyle;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.Source;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;

/** Reads a user's files with the parameters that go with them. */
public final class SystemReading {
    /** Beside the one that names the format. */
    public static final List<String> PARAMETERS = List.of("charges", "box", "lengthUnit", "style");

    private SystemReading() {}

    /**
     * Refuses files that cannot be used.
     *
     * @param formatParameter the name of the parameter that may give the coordinates' format
     */
    public static SystemFiles read(List<Source> files, Parameters query, String formatParameter) {
        // Checks lengthUnit, even where there is no box for it to scale.
        query.nanometresPerUnit();
        SystemFiles.Options options = new SystemFiles.Options(
                query.has(formatParameter)
                        ? query.choice(formatParameter, FileFormat.ofCoordinates(), FileFormat.XYZ)
                        : null,
                Objects.requireNonNullElse(
                        parsed(
                                query,
                                "charges",
                                ChargeRules::parse,
                                "a list of name:charge, residue:name:charge and one of "
                                        + String.join(", ", WaterModel.ids())),
                        ChargeRules.NONE),
                query.has("box") ? BoxParameter.read(query) : null,
                parsed(
                        query,
                        "style",
                        AtomStyle::parse,
                        String.join(", ", AtomStyle.names()) + ", or hybrid and some of these"));
        try {
            return SystemFiles.read(files, options);
        } catch (UnreadableFileException unreadable) {
            // Only a request's whole body comes without a name.
            boolean isBody = files.size() == 1 && files.get(0).name().isEmpty();
            throw refused(unreadable, isBody ? unreadable.messageForCurl() : requireNonNull(unreadable.getMessage()));
        }
    }

    public static Refused refused(UnreadableFileException unreadable) {
        return refused(unreadable, requireNonNull(unreadable.getMessage()));
    }

    private static Refused refused(UnreadableFileException unreadable, String message) {
        Refused refused = new Refused(
                        unreadable.isTooLarge() ? Refused.Reason.TOO_LARGE : Refused.Reason.IMPOSSIBLE, message)
                .with("line", unreadable.line() == 0 ? null : unreadable.line());
        return unreadable.isMismatch() ? refused.with("mismatch", true) : refused;
    }

    private static <T> @Nullable T parsed(Parameters query, String name, Function<String, T> parser, String allowed) {
        String text = query.text(name);
        try {
            return text == null ? null : parser.apply(text);
        } catch (IllegalArgumentException malformed) {
            throw query.refuse(name, "is malformed: " + malformed.getMessage(), allowed);
        }
    }
}
