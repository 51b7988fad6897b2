package org.meshbasis.cli;

import java.util.List;
import java.util.function.Function;
import org.meshbasis.basis.BasisRequest;
import org.meshbasis.basis.ComparisonRequest;
import org.meshbasis.basis.TableRequest;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.request.Parameters;
import org.meshbasis.system.ErrorReport;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Measurement;
import org.meshbasis.system.SystemReading;
import org.meshbasis.system.Trial;
import org.meshbasis.tuning.TuningReport;
import org.meshbasis.tuning.TuningRequest;

/** The commands. Each takes its route's parameters as options, and files where the route takes a system. */
enum Command {
    BASIS(BasisRequest.OF_BASIS, session -> export(session, false)),
    SPLIT(BasisRequest.OF_PAIR, session -> export(session, true)),
    TABLE(TableRequest.PARAMETERS, session -> {
        TableRequest request = TableRequest.read(session.options, session.fittedTo(), ExportFormat.TEXT);
        return session.export(request, request.format());
    }),
    COMPARE(
            ComparisonRequest.PARAMETERS,
            session -> session.show(
                    ComparisonRequest.read(session.options, session.fittedTo()),
                    Tables::comparison,
                    ComparisonRequest.Comparison::warnings)),
    ERRORS(Trial.PARAMETERS, session -> {
        KnownSystem system = session.requireSystem();
        return session.show(
                new Measurement(Trial.read(session.options, system, session.model()), system),
                Tables::errors,
                ErrorReport::warnings);
    }),
    PARAMETERS(
            Parameters.union(TuningRequest.GOAL, TuningRequest.DESCRIPTION),
            session -> session.show(
                    new TuningRequest(session.forSearch(), session.systems, session.model()),
                    Tables::settings,
                    TuningReport::warnings));

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot change, and the lambdas hold no state.
    final List<String> options;

    @SuppressWarnings("ImmutableEnumChecker")
    final Function<Session, String> action;

    Command(List<String> parameters, Function<Session, String> action) {
        options = Parameters.union(
                parameters, List.of("format"), SystemReading.PARAMETERS, List.of(Session.FILE_FORMAT, Session.MIXTURE));
        this.action = action;
    }

    private static String export(Session session, boolean isPair) {
        BasisRequest request = BasisRequest.read(session.options, isPair, session.fittedTo(), false, ExportFormat.JSON);
        return session.export(request, request.format());
    }
}
