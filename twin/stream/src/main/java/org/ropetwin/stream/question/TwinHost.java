package org.ropetwin.stream.question;

import java.util.Optional;
import java.util.OptionalLong;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;

/** The twins that run on this instance, as a question sees them. Safe from any thread. */
public interface TwinHost {
    /** Empty if the asset's twin does not run here now. */
    OptionalLong hostedSinceMillis(String asset);

    /** Whether its events up to this offset of the log have been applied and judged. Never blocks. */
    boolean hasJudged(String asset, long offset);

    /** Works on the caller's thread. Empty if the twin has left this instance. */
    <A> Optional<A> answer(String asset, Question<A> question, Progress progress);
}
