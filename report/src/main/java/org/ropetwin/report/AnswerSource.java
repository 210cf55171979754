package org.ropetwin.report;

import org.ropetwin.core.question.Question;

/** Whoever answers the report's questions: a twin in this process, or a service. */
public interface AnswerSource {
    <A> A ask(String asset, Question<A> question);

    /** Whether a structure can be asked, by its key. One that is only a name in its ropes cannot. */
    default boolean hasTwinOfStructure(String name) {
        return false;
    }
}
