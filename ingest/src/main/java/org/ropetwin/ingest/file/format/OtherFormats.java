package org.ropetwin.ingest.file.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;

/** Formats that are known but not read, each with the way out. */
final class OtherFormats {
    private static final String AS_CSV = "Export it as CSV";

    /** By how a file starts: patterns over its first bytes, taken as Latin-1. */
    private static final List<Known> SIGNATURES = List.of(
            new Known(
                    "\"TOB[123]\"",
                    "a binary table from a Campbell Scientific logger (TOB)",
                    "Convert it to TOA5 with CardConvert or LoggerNet"),
            new Known("\\|CF,\\d", "an imc FAMOS file", "Export it from FAMOS as ASCII or MATLAB"),
            new Known(
                    "MDF {5}\\d|UnFinMF ",
                    "an ASAM MDF file", "Export it as CSV, MATLAB or HDF5, with asammdf for one"),
            new Known("MULTI_STREAM_FILE", "a Dewesoft data file", "Export it from DewesoftX as MATLAB, TDMS or text"),
            new Known(
                    "CDF[\\x01\\x02\\x05]",
                    "a classic NetCDF file",
                    "Convert it to NetCDF-4 with: nccopy -k nc4 OLD NEW"),
            new Known("\\x0e\\x03\\x13\\x01", "an HDF4 file", "Convert it with h4toh5"),
            new Known("\\x93NUMPY", "a NumPy array", "Save it with numpy.savetxt or scipy.io.savemat"),
            new Known(
                    "\\x80[\\x04\\x05]\\x95|\\x80[\\x02\\x03][c}\\](]",
                    "a Python pickle",
                    "Save the data with pandas' to_parquet or to_csv"),
            new Known("ARROW1\\x00|FEA1", "a Feather or Arrow file", "Save it as Parquet"),
            new Known(
                    "SQLite format 3\\x00",
                    "an SQLite database",
                    "Export the table with: sqlite3 -header -csv FILE 'select * from TABLE'"),
            new Known("\\x00\\x01\\x00\\x00Standard (?:Jet|ACE)", "an Access database", "Export the table as CSV"),
            new Known(".{8}DUCK", "a DuckDB database", "Copy the table to Parquet"),
            new Known("Obj\\x01", "an Avro file", "Save it as Parquet or CSV"),
            new Known("RD[XAB][23]\\n|X\\n\\x00\\x00\\x00[\\x02\\x03]", "an R data file", "Save it with write.csv"),
            new Known("Octave-1-[LB]", "in Octave's own format", "Save it with: save -v7"),
            new Known("RIFF.{4}WAVE", "a WAV recording, which has no unit", "Export the scaled values as CSV"),
            new Known("%PDF-", "a PDF document", "Ask for the data that it was made from, as CSV or Excel"),
            new Known("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "a picture", "Ask for the data that it was made from"),
            new Known(
                    "7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|\\x04\\x22\\x4d\\x18|.{257}ustar",
                    "a compressed file other than zip or gzip (7z, RAR, bzip2, xz, Zstandard, LZ4 or tar)",
                    "Unpack it first"));

    /** Formats with no published signature, by the ending of a file that is not text. */
    private static final List<Known> ENDINGS = List.of(
            new Known(
                    "sim",
                    "an OrcaFlex simulation",
                    "Export its time histories as text or Excel, from OrcaFlex or with OrcFxAPI"),
            new Known(
                    "d7d|d7z|dxd|dxz|dsd", "a Dewesoft data file", "Export it from DewesoftX as MATLAB, TDMS or text"),
            new Known("tdx", "the data of an NI TDM file", "Save it as TDMS from DIAdem or LabVIEW"),
            new Known("pkl|pickle", "a Python pickle", "Save the data with pandas' to_parquet or to_csv"),
            new Known("wdq|wdh", "a WinDaq recording", AS_CSV),
            new Known("udbf", "a Gantner UDBF file", AS_CSV),
            new Known("rsp|rpc|s3t", "an RPC III or nCode time history", AS_CSV),
            new Known("mseed|miniseed", "a miniSEED recording", "Export it as CSV, with ObsPy for one"));

    private static final Known CATMAN = new Known(
            "",
            "a binary file from HBK catman",
            "Export it from catman as ASCII with channel information, or as MATLAB");

    private record Known(Pattern pattern, String what, String cure) {
        Known(String pattern, String what, String cure) {
            this(Pattern.compile(pattern, Pattern.DOTALL), what, cure);
        }
    }

    private OtherFormats() {}

    /** Returns if the file is none of them. */
    static void refuse(Input input, byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("TDSh")) {
            throw new NoSeriesException(
                    input, "this is the index of a TDMS file, and holds no values. Give the .tdms file");
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw input.problem("this is an old or password-protected Excel file. Save it as plain .xlsx or CSV");
        }
        String ending =
                input.name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "").replaceFirst(".*\\.", "");
        boolean binary = start.chars().filter(c -> c < '\t').count() > 1 + start.length() / 100;
        Stream.of(
                        SIGNATURES.stream()
                                .filter(known -> known.pattern.matcher(start).lookingAt()),
                        ENDINGS.stream()
                                .filter(known ->
                                        binary && known.pattern.matcher(ending).matches()),
                        Stream.of(CATMAN).filter(known -> binary && isCatman(head)))
                .flatMap(found -> found)
                .findFirst()
                .ifPresent(known -> {
                    throw new NoSeriesException(
                            input, "this is " + known.what + ", which ropetwin does not read. " + known.cure);
                });
    }

    /** It starts with its version, such as 5012. */
    private static boolean isCatman(byte[] head) {
        int version = head.length < 8 ? 0 : BinaryValues.littleEndian(head).getShort();
        return version >= 5008 && version <= 5020;
    }
}
