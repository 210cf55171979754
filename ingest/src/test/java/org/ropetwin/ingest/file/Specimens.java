package org.ropetwin.ingest.file;

import blue.strategic.parquet.ParquetWriter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.schema.MessageTypeParser;

/** Small simulated files in each format, built as the format's description says. All hold a tension of 10, 50.5 and 20. */
public final class Specimens {
    static final double[] TENSION = {10, 50.5, 20};
    static final String CSV = "time (s),tension (kN)\n0,10\n0.5,50.5\n1,20\n";
    static final String TOA5 = """
            "TOA5","pier","CR1000X","1","Std.05","CPU:rope.CR1X","2","fast"
            "TIMESTAMP","RECORD","tension"
            "TS","RN","kN"
            "","","Smp"
            "2026-01-31 12:00:00",0,10
            "2026-01-31 12:00:00.5",1,50.5
            "2026-01-31 12:00:01",2,20
            """;
    static final String LVM = """
            LabVIEW Measurement\t
            Separator\tTab
            Decimal_Separator\t,
            ***End_of_Header***\t
            \t
            Channels\t1\t
            Date\t2026/01/31\t
            Time\t12:00:00\t
            Y_Unit_Label\tkN\t
            X0\t0,0E+0\t
            Delta_X\t0,5\t
            ***End_of_Header***\t\t
            X_Value\ttension\tComment
            \t10,0
            \t50,5
            \t20,0
            """;
    static final String LINES = """
            # DML
            rope,site=north\\ pier tension=20i,ok=true 1769860801000000000
            rope,site=north\\ pier tension=10,note="a, \\"b\\"" 1769860800000000000
            rope,site=north\\ pier tension=5.05e1 1769860800500000000
            """;
    static final String ANNOTATED = """
            #group,false,false,false,false,true,true
            #datatype,string,long,dateTime:RFC3339,double,string,string
            #default,_result,,,,,
            ,result,table,_time,_value,_field,_measurement
            ,,0,2026-01-31T12:00:00Z,10,tension,rope
            ,,0,2026-01-31T12:00:00.5Z,50.5,tension,rope
            ,,0,2026-01-31T12:00:01Z,20,tension,rope
            ,,1,2026-01-31T12:00:00Z,4,temperature,rope
            """;

    private Specimens() {}

    public static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                out.putNextEntry(entry);
                out.write(member.getValue());
            }
        }
        return packed.toByteArray();
    }

    static byte[] outb(int kind) {
        ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN).putShort((short) kind);
        if (kind == 4) {
            out.putShort((short) 10);
        }
        out.putInt(1).putInt(3).putDouble(kind == 1 ? 100 : 0).putDouble(kind == 1 ? -7 : 0.5);
        if (kind != 3) {
            out.putFloat(2).putFloat(-30);
        }
        out.putInt(3).put(utf8("runTime      tension   (s)       (kN)      "));
        if (kind == 1) {
            out.putInt(-7).putInt(43).putInt(93);
        }
        for (double value : TENSION) {
            if (kind == 3) {
                out.putDouble(value);
            } else {
                out.putShort((short) (2 * value - 30));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] sima(double step, double... values) {
        ByteBuffer out = ByteBuffer.allocate(12 * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(values.length)
                .putInt(3);
        out.position(4 * values.length);
        IntStream.range(0, values.length).forEach(i -> out.putFloat((float) (i * step)));
        Arrays.stream(values).forEach(value -> out.putFloat((float) value));
        return out.array();
    }

    /** A notes sheet, then the data below a title, with dates as serial numbers. */
    static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Simulated");
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Log");
            sheet.value(0, 0, "North pier");
            sheet.value(2, 0, "time");
            sheet.value(2, 1, "tension (kN)");
            for (int i = 0; i < TENSION.length; i++) {
                sheet.value(3 + i, 0, 46_053.5 + i / 172_800.0);
                sheet.style(3 + i, 0).format("yyyy-mm-dd hh:mm:ss.0").set();
                sheet.value(3 + i, 1, TENSION[i]);
            }
        }
        // Without the time of writing, so that a seeded fuzz run always damages the same bytes.
        Map<String, byte[]> parts = new TreeMap<>();
        File written = Files.write(Files.createTempFile("workbook", ".xlsx"), bytes.toByteArray())
                .toFile();
        try (ZipFile book = new ZipFile(written, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE)) {
            for (ZipEntry part : book.stream().toList()) {
                String xml = new String(book.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8);
                parts.put(
                        part.getName(), utf8(xml.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "2026-01-01T00:00:00Z")));
            }
        }
        return zip(parts);
    }

    static byte[] parquet(Path folder) throws IOException {
        Path file = folder.resolve("made.parquet");
        Files.deleteIfExists(file);
        try (ParquetWriter<Integer> writer = ParquetWriter.writeFile(
                MessageTypeParser.parseMessageType(
                        "message log { required int64 at (TIMESTAMP(MILLIS,true)); optional double tension; }"),
                file.toFile(),
                (row, out) -> {
                    out.write("at", 1_769_860_800_000L + 500L * row);
                    out.write("tension", TENSION[row]);
                })) {
            for (int row = 0; row < TENSION.length; row++) {
                writer.write(row);
            }
        }
        return Files.readAllBytes(file);
    }

    /** One of each, by the name of its format. */
    static Map<String, byte[]> all(Path folder) throws IOException {
        Map<String, byte[]> all = new LinkedHashMap<>();
        all.put("delimited text", utf8(CSV));
        all.put("delimited text, UTF-16", CSV.getBytes(StandardCharsets.UTF_16));
        all.put("delimited text, gzip", gzip(utf8(CSV)));
        all.put(
                "delimited text, zip",
                zip(Map.of("logs/a.csv", utf8(CSV), "__MACOSX/._a.csv", new byte[9], "read me.txt", utf8("Hello"))));
        all.put("Campbell TOA5", utf8(TOA5));
        all.put("LabVIEW LVM", utf8(LVM));
        all.put("InfluxDB line protocol", utf8(LINES));
        all.put("InfluxDB annotated CSV", utf8(ANNOTATED));
        for (int kind = 1; kind <= 4; kind++) {
            all.put("OpenFAST binary, " + kind, outb(kind));
        }
        all.put("SIMA", zip(Map.of("run.ts", sima(0.5, TENSION), "run.key", utf8("time\ntension\nEND\n"))));
        all.put("Excel workbook", workbook());
        all.put("Parquet", parquet(folder));
        return all;
    }
}
