package org.ropetwin.ingest.file.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.delimited.DelimitedFile;
import org.ropetwin.ingest.file.format.hdf5.Hdf5File;
import org.ropetwin.ingest.file.format.matlab.Mat4File;
import org.ropetwin.ingest.file.format.matlab.Mat5File;
import org.ropetwin.ingest.file.format.tdms.TdmsFile;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;

/** Recognises a format by content, never by the file's name. */
public final class Formats {
    private Formats() {}

    public static Recording open(Input input, @Nullable Input key, ReadOptions options, TempFiles scratch)
            throws IOException {
        byte[] head = input.head(2056);
        if (head.length == 0) {
            throw new NoSeriesException(input, "the file is empty");
        }
        if (isWorkbook(head)) {
            return Workbook.open(
                    input,
                    options,
                    scratch,
                    false,
                    (text, settled) -> DelimitedFile.open(text, settled, "Excel workbook", scratch));
        }
        if (Input.startsWith(head, "PAR1")) {
            ParquetText parquet = new ParquetText(input, options, scratch);
            return DelimitedFile.open(parquet.text, parquet.options, "Parquet", scratch);
        }
        if (TdmsFile.recognises(head)) {
            return TdmsFile.list(input, scratch).open(options, scratch);
        }
        if (Hdf5File.recognises(head)) {
            return Hdf5File.list(input, scratch).open(options, scratch);
        }
        if (Mat5File.recognises(head)) {
            return Mat5File.list(input, scratch).open(options, scratch);
        }
        if (Mat4File.recognises(head)) {
            return Mat4File.list(input, scratch).open(options, scratch);
        }
        OtherFormats.refuse(input, head);
        if (OpenFastBinary.recognises(head)) {
            return new OpenFastBinary(input);
        }
        if (SimaSeries.recognises(head)) {
            return new SimaSeries(input, key, scratch);
        }
        TextInput text = new TextInput(input);
        if (LabViewFile.recognises(text)) {
            return new LabViewFile(text, options);
        }
        if (InfluxFile.isAnnotatedCsv(text) || InfluxFile.isLineProtocol(text)) {
            return new InfluxFile(text, options, InfluxFile.isAnnotatedCsv(text));
        }
        if (CatmanText.recognises(text)) {
            return new CatmanText(text, options);
        }
        return DelimitedFile.open(text, options, null, scratch);
    }

    /** Any other zip has been unpacked by now. */
    public static boolean isWorkbook(byte[] head) {
        return Input.startsWith(head, "PK\3\4");
    }
}
