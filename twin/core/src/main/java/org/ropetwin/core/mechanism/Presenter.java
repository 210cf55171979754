package org.ropetwin.core.mechanism;

import java.util.List;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** Fills the fields that the API has always had from the mechanisms that own them. Other figures come as panels. */
public interface Presenter {
    /**
     * What the twin concludes from all its mechanisms.
     *
     * @param alerts those to show, most serious first
     */
    record Conclusion(
            Status status,
            TwinView.Governing governing,
            List<String> unknowns,
            List<Alert> alerts,
            boolean recounting,
            boolean settling) {}

    TwinView twin(Evaluation evaluation, Conclusion conclusion);

    StructureView structure(Evaluation evaluation, Conclusion conclusion);

    Summary summary(Evaluation evaluation, Conclusion conclusion);
}
