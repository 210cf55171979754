package org.ropetwin.report;

import java.util.List;

/** A table whose cells are ready to read. The first cell of a row names it. */
public record TextTable(List<String> header, List<List<String>> rows) {}
