package org.ropetwin.dashboard.api.twin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.report.Report;

/** The rope or the structure that a report is on. {@code structure} is null for one rope. */
record ReportSubject(@Nullable String structure, List<Asset> ropes, Display display) {
    String name() {
        return structure == null ? ropes.get(0).id() : structure;
    }

    /** That of its twin. */
    String key() {
        return structure == null ? ropes.get(0).id() : Structures.key(structure);
    }

    Report.Scope scope(Fields given) {
        return new Report.Scope(
                structure,
                given.optionalText("from").orElse(null),
                given.optionalText("to").orElse(null),
                given.optionalText("asOf").orElse(null));
    }
}
