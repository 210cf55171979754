package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Samples;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.file.text.LineProtocol;
import org.ropetwin.mechanics.BadInputException;

class FormatsTest {
    @TempDir
    Path folder;

    @Test
    void everyFormatGivesTheSameRecordWhateverItsName() throws IOException {
        Specimens.all(folder).forEach((format, bytes) -> {
            Read read = Read.of(Read.write(folder.resolve("upload.csv"), bytes), "start=2026-01-31T12:00:00Z");
            assertThat(format).startsWith(read.summary().files().get(0).format());
            assertThat(read.values()).as(format).isEqualTo(Specimens.TENSION);
            assertThat(read.times())
                    .as(format)
                    .isEqualTo(Samples.regular(Read.micros("2026-01-31T12:00:00Z"), 2, Specimens.TENSION)
                            .times());
        });
    }

    @Test
    void aBinaryFileCutShortIsRefused() throws IOException {
        for (byte[] whole : List.of(
                Specimens.outb(2),
                Specimens.sima(1, 1, 2, 3),
                Specimens.gzip(Specimens.utf8(Specimens.CSV)),
                Specimens.workbook(),
                Specimens.parquet(folder))) {
            Path file = Read.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 5));
            assertThatThrownBy(() -> Read.of(file, "channel=2"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void labViewSegmentsStartAtTheirOwnTime() {
        String second =
                Specimens.LVM.substring(Specimens.LVM.indexOf("Channels")).replace("12:00:00", "12:01:00");
        Read read = Read.of(Read.write(folder.resolve("a.lvm"), Specimens.LVM + "\t\n" + second));
        assertThat(read.values()).hasSize(6);
        assertThat(read.channel().firstGaps()).containsExactly(new ReadSummary.Gap(1, 58.5));
    }

    @Test
    void influxSeriesAreNamedByWhatTellsThemApart() {
        Path file = Read.write(
                folder.resolve("a.lp"),
                "rope,site=n,line=1 tension=1 1769860800\nrope,site=n,line=2 tension=2 1769860800\n");
        assertThat(Read.of(file, "channel=2.tension").values()).containsExactly(2);
    }

    @Test
    void lineProtocolKeepsEscapesAndNamesFaults() {
        assertThat(LineProtocol.parse("a\\ b,k\\==v\\,w x=1u,s=\"p q\",y=-2.5 -7"))
                .contains(new LineProtocol.Point(
                        "a b", Map.of("k=", "v,w"), Map.of("x", 1.0, "y", -2.5), Map.of("s", "p q"), -7L));
        for (String line : List.of(
                "rope",
                "rope x",
                "rope x=",
                "rope x=1e999",
                "rope x=NaN",
                "rope x=\"a",
                "rope x=1 soon",
                "rope,k x=1")) {
            assertThatThrownBy(() -> LineProtocol.parse(line)).as(line).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void anUploadsNameIsNeverAPath() {
        Path series = Read.write(folder.resolve("run.ts"), Specimens.sima(0.5, Specimens.TENSION));
        Read.write(folder.resolve("run.key"), "time\ntension\nEND\n");
        assertThat(Read.of(series).values()).isEqualTo(Specimens.TENSION);
        try (LoadHistory upload = LoadHistory.openUpload(series, series.toString(), ReadOptions.NONE)) {
            assertThat(upload.channels()).containsExactly(new FileColumn("2", 2, ""));
        }
    }

    @Test
    void aTableKeepsLinesAndReadsItsOwnDecimalMark() throws IOException {
        SheetTable table = SheetTable.read(
                Read.write(
                        folder.resolve("a"), "Fleet\n\nid;Diameter (mm);note\ns-1;72,5;\"two\nlines\"\ns-2;1.200;\n"),
                ReadOptions.NONE);
        assertThat(table.rows()).extracting(SheetTable.Row::line).containsExactly(1L, 3L, 4L, 6L);
        assertThat(SheetTable.column(table.rows().get(table.headerIndex()), 1))
                .isEqualTo(new FileColumn("Diameter", 2, "mm"));
        assertThat(table.number(table.rows().get(2), 1)).isEqualTo(72.5);
        assertThat(table.number(table.rows().get(3), 1)).isEqualTo(1200);
        assertThatThrownBy(() -> table.number(table.rows().get(3), 0)).hasMessageContainingAll("line 6", "s-2");

        SheetTable sheet =
                SheetTable.read(Read.write(folder.resolve("b"), Specimens.workbook()), Read.options("sheet=log"));
        assertThat(sheet.rows().get(3)).isEqualTo(new SheetTable.Row(5, List.of("2026-01-31T12:00:00.500", "50.5")));
    }

    private List<String> matched(String header, String... options) {
        Asset asset = AssetFile.read(Read.write(folder.resolve("asset.yaml"), """
                id: line-1
                kind: mooring-line
                length: 100 m
                rope: {construction: studless-chain, diameter: 118 mm, breaking-load: 13185 kN}
                fatigue: {curve: dnv-os-e301-studless}
                channels:
                  T1: {measures: tension, unit: kN}
                  air: {measures: temperature, unit: degC}
                """));
        Path file = Read.write(folder.resolve("log.csv"), header + "\n0,10\n1,20\n");
        try (LoadHistory history = LoadHistory.open(List.of(file), Read.options(options))) {
            List<String> names = new ArrayList<>();
            new AssetHistory(history, asset).read((name, samples) -> names.add(name));
            return names;
        }
    }

    @Test
    void columnsAreMatchedToAnAssetsChannels() {
        assertThat(matched("time,t1 [kN]")).containsExactly("T1");
        assertThat(matched("time,force", "channel=T1=force")).containsExactly("T1");
        assertThat(matched("time,force", "channel=2")).containsExactly("T1");
        assertThatThrownBy(() -> matched("time,force")).hasMessageContainingAll("T1", "air", "force", "--channel");
        for (String unit : List.of("MPa", "tons", "mV")) {
            assertThatThrownBy(() -> matched("time,T1 (" + unit + ")")).hasMessageContainingAll("in " + unit, "in kN");
        }
    }

    @Test
    void optionsAreChecked() {
        assertThatThrownBy(() -> Read.options("rat=1")).hasMessageContaining("Did you mean 'rate'");
        for (String option : List.of(
                "rate=0",
                "rate=fast",
                "zone=Mars",
                "start=soon",
                "start=03/04/2026",
                "decimal=x",
                "separator=x",
                "time-unit=x")) {
            assertThatThrownBy(() -> Read.options(option))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("--" + option.substring(0, 4));
        }
    }
}
