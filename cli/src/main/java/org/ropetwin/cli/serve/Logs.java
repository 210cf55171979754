package org.ropetwin.cli.serve;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import java.util.List;
import org.apache.kafka.common.errors.NotControllerException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** Logs go to standard error, and are quiet. Logback finds this class as a service; its own -Dlogback.configurationFile overrides it. */
public final class Logs extends ContextAwareBase implements Configurator {
    /** Kafka warns at length of what it then mends by itself. Whatever lasts is logged by ropetwin or as an error. */
    private static final List<String> KAFKA = List.of("kafka", "org.apache.kafka", "state.change.logger");

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        PatternLayoutEncoder lines = new PatternLayoutEncoder();
        lines.setContext(context);
        lines.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss.SSS'Z',UTC} %-5level %logger{0}: %msg%n");
        lines.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(context);
        console.setTarget("System.err");
        console.setEncoder(lines);
        console.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
        context.addTurboFilter(new ElectionRace());
        level(context, "warn");
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** The embedded controller may ask to register just before its own election ends. It asks again. */
    private static final class ElectionRace extends TurboFilter {
        @Override
        public FilterReply decide(
                Marker marker,
                ch.qos.logback.classic.Logger logger,
                Level level,
                String format,
                Object[] values,
                @Nullable Throwable failure) {
            return failure != null && failure.getCause() instanceof NotControllerException
                    ? FilterReply.DENY
                    : FilterReply.NEUTRAL;
        }
    }

    static void level(String level) {
        if (System.getProperty("logback.configurationFile") == null
                && LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            level(context, level);
        }
    }

    /** Libraries never go below info, where they would log requests with their secrets. */
    private static void level(LoggerContext context, String level) {
        boolean debug = level.equals("debug");
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(debug ? Level.INFO : Level.WARN);
        context.getLogger("org.ropetwin").setLevel(Level.toLevel(level));
        KAFKA.forEach(name -> context.getLogger(name).setLevel(debug ? Level.INFO : Level.ERROR));
    }
}
