package org.ropetwin.ingest.cases;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ropetwin.ingest.file.input.TextInput;

/** What is doubtful about the cases, with each doubt told once however many cases it concerns. */
final class CaseWarnings {
    private static final int MOST_NAMED = 5;
    private static final int MOST_DOUBTS = 20;

    private final Map<String, List<String>> cases = new LinkedHashMap<>();

    void add(String name, String doubt) {
        cases.computeIfAbsent(doubt, any -> new ArrayList<>()).add(name);
    }

    List<String> sentences(List<CaseImport.Case> counted) {
        List<String> sentences = new ArrayList<>();
        List<String> channels =
                counted.stream().map(CaseImport.Case::channel).distinct().toList();
        if (channels.size() > 1) {
            sentences.add("The cases were read from channels of different names: " + some(channels) + ".");
        }
        cases.entrySet().stream()
                .limit(MOST_DOUBTS)
                .forEach(doubt -> sentences.add(some(doubt.getValue()) + ": " + doubt.getKey()));
        if (cases.size() > MOST_DOUBTS) {
            sentences.add("There are " + (cases.size() - MOST_DOUBTS) + " more warnings about single cases.");
        }
        return sentences;
    }

    static String some(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(TextInput::shown).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
