package org.ropetwin.ingest.file.format;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.mechanics.BadInputException;

/** What the Excel library does not read, taken from the workbook's XML. */
public final class WorkbookParts {
    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c\\s(?:[^>]*\\s)?t=[\"'])d([\"'])");

    /** Merged cells, with rows and columns from 1. */
    public record Merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {}

    private WorkbookParts() {}

    /** The visible sheets by name, in order, each with its merged cells. */
    public static Map<String, List<Merge>> outline(Input input, TempFiles scratch) {
        try {
            java.io.File file = input.onDisk(scratch).toFile();
            try (ReadableWorkbook book = new ReadableWorkbook(file);
                    ZipFile zip = new ZipFile(file, StandardCharsets.ISO_8859_1)) {
                Map<String, String> parts = new HashMap<>();
                each(
                        zip,
                        "xl/_rels/workbook.xml.rels",
                        "Relationship",
                        xml -> parts.put(xml.getAttributeValue(null, "Id"), xml.getAttributeValue(null, "Target")));
                Map<String, List<Merge>> sheets = new LinkedHashMap<>();
                for (Sheet sheet : book.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    String part = parts.getOrDefault(sheet.getId(), "");
                    List<Merge> merges = new ArrayList<>();
                    each(zip, part.startsWith("/") ? part.substring(1) : "xl/" + part, "mergeCell", xml -> {
                        CellRangeAddress range = CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref"));
                        if (merges.size() < FileLimits.TABLE_ROWS) {
                            merges.add(new Merge(
                                    range.getFirstRow() + 1,
                                    range.getLastRow() + 1,
                                    range.getFirstColumn() + 1,
                                    range.getLastColumn() + 1));
                        }
                    });
                    sheets.put(sheet.getName(), merges);
                }
                return sheets;
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw input.damaged(e);
        }
    }

    private static void each(ZipFile zip, String part, String element, Consumer<XMLStreamReader> take)
            throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    take.accept(xml);
                }
            }
        }
    }

    /** A copy in which the cells of type d, which hold ISO dates and which the library rejects, are of type str. */
    static Path withDatesAsText(Input input, Path workbook, TempFiles scratch) throws IOException {
        Path copy = scratch.file();
        long room = Input.mostUnpacked(Files.size(workbook));
        try (ZipFile zip = new ZipFile(workbook.toFile(), StandardCharsets.ISO_8859_1);
                ZipOutputStream out = new ZipOutputStream(
                        new BufferedOutputStream(Files.newOutputStream(copy)), StandardCharsets.ISO_8859_1)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().matches("(?i).*\\.(xml|rels)"))
                    .toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    String rest = "";
                    for (byte[] read = in.readNBytes(1 << 16); read.length > 0; read = in.readNBytes(1 << 16)) {
                        room -= read.length;
                        if (room < 0) {
                            throw input.unpacksTooFar();
                        }
                        String text = rest + new String(read, StandardCharsets.ISO_8859_1);
                        // A tag that may go on in the next piece waits for it.
                        int cut = Math.max(text.lastIndexOf('<'), Math.max(0, text.length() - 1024));
                        out.write(DATE_TYPE
                                .matcher(text.substring(0, cut))
                                .replaceAll("$1str$2")
                                .getBytes(StandardCharsets.ISO_8859_1));
                        rest = text.substring(cut);
                    }
                    out.write(rest.getBytes(StandardCharsets.ISO_8859_1));
                }
            }
        }
        return copy;
    }
}
