package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.ropetwin.core.asset.Asset;

/** Writes assets as a sheet that {@link SheetImport} reads back unchanged. Each row is complete, with no rope types. */
public final class SheetExport {
    private static final List<String> KEY_ORDER =
            List.copyOf(AssetShape.ASSET.keys().keySet());

    private SheetExport() {}

    /** With a byte-order mark, without which Excel does not take it for UTF-8. */
    public static byte[] csv(List<Asset> assets) {
        StringWriter text = new StringWriter().append('\uFEFF');
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            rows(assets).forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }

    public static byte[] xlsx(List<Asset> assets) {
        List<List<String>> rows = rows(assets);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "ropetwin", "1.0")) {
            Worksheet sheet = book.newWorksheet("Assets");
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).size(); column++) {
                    if (!rows.get(row).get(column).isEmpty()) {
                        sheet.value(row, column, rows.get(row).get(column));
                    }
                }
            }
            sheet.range(0, 0, 0, rows.get(0).size() - 1).style().bold().set();
            sheet.freezePane(1, 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static List<List<String>> rows(List<Asset> assets) {
        List<Map<List<String>, String>> flat = assets.stream()
                .sorted(Comparator.comparing(Asset::id))
                .map(asset -> SheetRows.flatten(asset.definition()))
                .toList();
        Set<List<String>> paths = new LinkedHashSet<>(List.of(List.of("id"), List.of("kind")));
        flat.forEach(row -> paths.addAll(row.keySet()));
        List<List<String>> columns = paths.stream()
                .sorted(Comparator.<List<String>>comparingInt(path -> KEY_ORDER.indexOf(path.get(0)))
                        .thenComparingInt(path ->
                                path.size() > 1 && SheetRows.isNumber(path.get(1)) ? Integer.parseInt(path.get(1)) : 0))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(columns.stream().map(path -> String.join(".", path)).toList());
        flat.forEach(row -> rows.add(columns.stream()
                .map(path -> SheetColumn.guard(row.getOrDefault(path, "")))
                .toList()));
        return rows;
    }
}
