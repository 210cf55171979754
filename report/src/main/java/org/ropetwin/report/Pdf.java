package org.ropetwin.report;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FSFontUseCase;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.svgsupport.BatikSVGDrawer;
import com.openhtmltopdf.util.XRLog;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.ropetwin.core.fleet.UnavailableException;

/** A report's page as a PDF on A4, with its fonts. It loads nothing from outside. */
final class Pdf {
    private static final String FONTS = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans";

    /** The text's width in CSS pixels, as report.css leaves it. */
    private static final double TEXT_WIDTH = 680;

    /** Under a generic name, the renderer would take a font of its own that lacks most letters. */
    private static final String FAMILY = "ReportSans";

    private Pdf() {}

    static void write(String html, OutputStream out) throws IOException {
        XRLog.setLoggingEnabled(false);
        Document page = Jsoup.parse(html.replace("font-family: sans-serif", "font-family: " + FAMILY)
                .replace("font-family=\"sans-serif", "font-family=\"" + FAMILY));
        // The renderer does not scale a drawing to its box.
        for (Element svg : page.select("svg")) {
            String[] box = svg.attr("viewBox").split(" ", -1);
            double scale = TEXT_WIDTH / (2 * ReportPlots.WIDTH);
            svg.attr(
                    "style",
                    "width:" + Math.floor(scale * Double.parseDouble(box[2])) + "px;height:"
                            + Math.floor(scale * Double.parseDouble(box[3])) + "px");
            svg.removeAttr("width").removeAttr("height").select("title").remove();
        }
        page.head()
                .appendElement("style")
                .appendChild(new DataNode("html { font-size: 7.9pt; } table { -fs-table-paginate: paginate; }"));
        try (PDDocument pdf = new PDDocument();
                TrueTypeFont plain = parsed("");
                TrueTypeFont bold = parsed("-Bold")) {
            spellOutMissingLetters(page, plain.getUnicodeCmapLookup());
            Set<FSFontUseCase> inDrawings = EnumSet.of(FSFontUseCase.SVG);
            new PdfRendererBuilder()
                    .usePDDocument(pdf)
                    .useFont(
                            new PDFontSupplier(PDType0Font.load(pdf, plain, true)), FAMILY, 400, FontStyle.NORMAL, true)
                    .useFont(new PDFontSupplier(PDType0Font.load(pdf, bold, true)), FAMILY, 700, FontStyle.NORMAL, true)
                    .useFont(() -> font(""), FAMILY, 400, FontStyle.NORMAL, true, inDrawings)
                    .useFont(() -> font("-Bold"), FAMILY, 700, FontStyle.NORMAL, true, inDrawings)
                    .useSVGDrawer(new BatikSVGDrawer())
                    .useExternalResourceAccessControl(
                            (uri, type) -> false, ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI)
                    .withProducer("ropetwin")
                    .withW3cDocument(new W3CDom().fromJsoup(page), null)
                    .toStream(out)
                    .run();
        } catch (LinkageError | InternalError e) {
            throw new UnavailableException(
                    "A PDF needs Java's font support. Install the packages fontconfig and libharfbuzz0b, or their like: "
                            + e,
                    e);
        }
    }

    private static InputStream font(String style) {
        return Objects.requireNonNull(Pdf.class.getResourceAsStream(FONTS + style + ".ttf"));
    }

    /** A letter that the font lacks would print as #, and two names could no longer be told apart. */
    private static void spellOutMissingLetters(Document page, CmapLookup glyphs) {
        page.body().getAllElements().stream()
                .flatMap(element -> element.textNodes().stream())
                .forEach(text -> text.text(text.getWholeText()
                        .codePoints()
                        .mapToObj(letter -> letter == '\n' || glyphs.getGlyphId(letter) != 0
                                ? Character.toString(letter)
                                : String.format(Locale.ROOT, "[U+%04X]", letter))
                        .collect(Collectors.joining())));
    }

    private static TrueTypeFont parsed(String style) throws IOException {
        try (InputStream in = font(style)) {
            TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            // With ligatures, a search of the document for "fit" would find nothing.
            font.setEnableGsub(false);
            return font;
        }
    }
}
