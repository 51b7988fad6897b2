package org.meshbasis.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.io.Source;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;
import org.meshbasis.web.Link;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Reads the words of a command line, and prints the answer or one line that says what is wrong. */
public final class Cli {
    public static final String SERVE = "serve";

    /** For a request that is wrong in itself. One that cannot be met, or a bad file, gives 1. */
    private static final int BAD_USAGE = 2;

    private static final Set<String> OWN_OPTIONS = Set.of("--help", "-h", "--version", "-V");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean showsProgress;
    private final ResourceBundle help = ResourceBundle.getBundle("org.meshbasis.commands", Locale.ROOT);

    /** @param showsProgress whether {@code err} is a terminal */
    public Cli(PrintWriter out, PrintWriter err, boolean showsProgress) {
        this.out = out;
        this.err = err;
        this.showsProgress = showsProgress;
    }

    /** Whether the words are for a command rather than for the service. */
    public static boolean handles(String... words) {
        boolean isService = words.length == 0 || words[0].startsWith("-") || words[0].equals(SERVE);
        return !isService || Arrays.stream(words).anyMatch(OWN_OPTIONS::contains);
    }

    /** Returns the exit status. */
    public int run(String... typed) {
        String[] words = spelt(typed);
        try {
            CommandLine.ParseResult parsed = commandLine(words).parseArgs(words);
            if (CommandLine.executeHelpRequest(parsed) == null) {
                out.print(answer(parsed.subcommand()));
            }
            return out.checkError() ? fail("The output could not be written.", 1) : 0;
        } catch (CommandLine.UnmatchedArgumentException unknown) {
            return fail(unknown(unknown), BAD_USAGE);
        } catch (CommandLine.ParameterException malformed) {
            return fail(malformed.getMessage() + ".", BAD_USAGE);
        } catch (Refused refused) {
            return fail(
                    Wording.forCommandLine(refused.detail()),
                    refused.reason() == Refused.Reason.INVALID ? BAD_USAGE : 1);
        } catch (OutOfMemoryError tooLarge) {
            return fail("Out of memory. Give java a larger -Xmx.", 1);
        } finally {
            err.flush();
        }
    }

    /** Reads "help basis" as "basis --help". A bare --exact or --candidates takes the next word only if that is true or false. */
    private static String[] spelt(String... typed) {
        if (typed[0].equals("help")) {
            return Stream.concat(Arrays.stream(typed).skip(1).limit(1), Stream.of("--help"))
                    .toArray(String[]::new);
        }
        return IntStream.range(0, typed.length)
                .mapToObj(i -> typed[i].matches("(?i)--(exact|candidates)")
                                && (i + 1 == typed.length || !typed[i + 1].matches("(?i)true|false"))
                        ? typed[i] + "=true"
                        : typed[i])
                .toArray(String[]::new);
    }

    private int fail(String message, int status) {
        err.println("meshbasis: " + message.replaceAll("\\p{Cc}", " "));
        return status;
    }

    private static String unknown(CommandLine.UnmatchedArgumentException failure) {
        CommandSpec spec = failure.getCommandLine().getCommandSpec();
        String word = failure.getUnmatched().get(0).split("=", -1)[0];
        Collection<String> right = word.startsWith("-")
                ? spec.optionsMap().keySet()
                : spec.subcommands().keySet();
        return "'" + word + "' is not " + (word.startsWith("-") ? "an option here" : "a command")
                + Parameters.suggestion(word, right) + ". --help lists them.";
    }

    private String answer(CommandLine.ParseResult parsed) {
        Command command = Command.valueOf(parsed.commandSpec().name().toUpperCase(Locale.ROOT));
        Parameters options = new Parameters(command.options);
        parsed.matchedOptionsSet()
                .forEach(option -> options.add(
                        option.longestName().substring(2),
                        option.<String>getValue().strip()));
        try (NamedFiles files = new NamedFiles();
                ProgressLine progress = new ProgressLine(err)) {
            List<Source> sources = parsed.matchedPositionalValue(0, List.<String>of()).stream()
                    .map(files::open)
                    .toList();
            return command.action.apply(new Session(
                    options, command.options, sources, err, showsProgress ? progress : share -> {}, showsProgress));
        }
    }

    /** Only the command that is named gets its options, which saves a tenth of a second. */
    private CommandLine commandLine(String... words) {
        CommandSpec root = described("meshbasis").name("java -jar meshbasis.jar");
        root.addSubcommand(SERVE, described(SERVE));
        for (Command command : Command.values()) {
            String name = Link.word(command);
            CommandSpec spec = described(name);
            if (words[0].equals(name)) {
                command.options.forEach(option -> spec.addOption(option(name, option)));
                spec.addPositional(PositionalParamSpec.builder()
                        .paramLabel("FILE")
                        .arity("0..*")
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .description(text(name, "FILE"))
                        .build());
            }
            root.addSubcommand(name, spec);
        }
        return new CommandLine(root)
                .setOut(out)
                .setErr(err)
                .setOptionsCaseInsensitive(true)
                .setExpandAtFiles(false);
    }

    private CommandSpec described(String name) {
        CommandSpec spec = CommandSpec.create()
                .version("Meshbasis "
                        + Objects.requireNonNullElse(
                                Cli.class.getPackage().getImplementationVersion(), "(not packaged)")
                        + ", solver version " + Optimizer.VERSION);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.usageMessage()
                .description(help.getString(name).split("\n", -1))
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(110)
                .longOptionsMaxWidth(28);
        return spec;
    }

    private OptionSpec option(String command, String name) {
        return OptionSpec.builder("--" + name)
                .type(String.class)
                .arity("1")
                .paramLabel("VALUE")
                .description(text(command, name))
                .build();
    }

    private String text(String command, String option) {
        return help.getString(help.containsKey(command + "." + option) ? command + "." + option : "option." + option);
    }
}
