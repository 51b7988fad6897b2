package org.meshbasis.cli;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a message, which is written for the service, into the words of the command line. */
final class Wording {
    /** A parameter with its equals sign, or else quoted text, which is the user's and stays as it is. */
    private static final Pattern PARAMETER = Pattern.compile("(?<!\\w)'[^']*+'|(?<![\\w?&-])("
            + Arrays.stream(Command.values())
                    .flatMap(command -> command.options.stream())
                    .distinct()
                    .collect(Collectors.joining("|"))
            + ")=");

    private static final Map<String, String> PHRASES = Map.of(
            "Upload a snapshot", "Name the files of a snapshot",
            "at its errors URL", "with the command errors",
            "The upload", "The file",
            "Send ", "Give ",
            " send ", " give ",
            " not sent", " not found",
            "format=pqr", "fileFormat=pqr");

    private Wording() {}

    static String forCommandLine(String message) {
        String text = message;
        for (Map.Entry<String, String> phrase : PHRASES.entrySet()) {
            text = text.replace(phrase.getKey(), phrase.getValue());
        }
        return PARAMETER.matcher(text).replaceAll(match -> match.group(1) == null ? "$0" : "--$0");
    }
}
