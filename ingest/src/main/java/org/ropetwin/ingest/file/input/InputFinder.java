package org.ropetwin.ingest.file.input;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** Turns what the user named (files, folders, zips, standard input) into a flat list of inputs. */
public final class InputFinder {
    private static final Pattern WINDOWS_HIDDEN = Pattern.compile("(?i)/(?:thumbs\\.db|desktop\\.ini)$");

    private final TempFiles scratch;
    private final List<Input> found = new ArrayList<>();
    private final Set<Input> named = new HashSet<>();

    public InputFinder(TempFiles scratch) {
        this.scratch = scratch;
    }

    public List<Input> all() {
        return found;
    }

    /** False for what merely lay in a folder or a zip. */
    public boolean wasNamed(Input input) {
        return named.contains(input);
    }

    public void add(Path path, String name) throws IOException {
        int before = found.size();
        if (path.toString().equals("-")) {
            spool(System.in, "standard input");
        } else if (!Files.exists(path)) {
            throw new BadInputException(name + ": there is no such file or folder");
        } else if (!Files.isReadable(path)) {
            throw new BadInputException(name + ": no permission to read it");
        } else if (Files.isDirectory(path)) {
            addFolder(path);
        } else if (Files.isRegularFile(path)) {
            unpack(Input.file(path, name), 0);
        } else {
            try (InputStream pipe = new FileInputStream(path.toFile())) {
                spool(pipe, name);
            }
        }
        if (found.size() == before) {
            throw new BadInputException(name + ": there are no files in it");
        }
        if (found.size() == before + 1) {
            named.add(found.get(before));
        }
    }

    private void spool(InputStream in, String name) throws IOException {
        Path file = scratch.file();
        try (OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
        unpack(Input.file(file, name), 0);
    }

    private void addFolder(Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> walk = Files.walk(folder.resolve("."))) {
            files = walk.filter(Files::isRegularFile)
                    .map(file -> folder.resolve(".").relativize(file))
                    .filter(file -> !isHidden(file.toString()))
                    .limit(FileLimits.FILES + 1L)
                    .sorted(Comparator.comparing(file -> naturalOrder(file.toString())))
                    .toList();
        }
        for (Path file : files) {
            unpack(Input.file(folder.resolve(file), folder.resolve(file).toString()), 0);
        }
    }

    private void unpack(Input input, int depth) throws IOException {
        if (depth > FileLimits.ZIP_DEPTH) {
            throw input.problem("packed files are nested more than " + FileLimits.ZIP_DEPTH + " deep. Unpack it first");
        }
        try {
            byte[] head = input.head(4);
            if (Input.startsWith(head, "\u001f\u008b\b")) {
                unpack(input.gunzipped(), depth + 1);
            } else if (!Input.startsWith(head, "PK\3\4") || !addZip(input, depth)) {
                found.add(input);
            }
        } catch (ZipException | EOFException e) {
            throw input.damaged(e);
        }
        if (found.size() > FileLimits.FILES) {
            throw new BadInputException("There are more than " + FileLimits.FILES + " files. Give fewer at a time");
        }
    }

    /** False for a workbook, which is a zip too. */
    private boolean addZip(Input input, int depth) throws IOException {
        ZipFile zip = scratch.keep(new ZipFile(input.onDisk(scratch).toFile(), StandardCharsets.ISO_8859_1));
        List<? extends ZipEntry> members = members(zip);
        if (members.stream().mapToDouble(ZipEntry::getSize).sum() > Input.mostUnpacked(input.storedBytes)) {
            throw input.unpacksTooFar();
        }
        if (zip.getEntry("[Content_Types].xml") != null) {
            return false;
        }
        if (zip.getEntry("content.xml") != null && zip.getEntry("mimetype") != null) {
            throw input.problem("this is an OpenDocument file. Save it as .xlsx or CSV");
        }
        for (ZipEntry member : members) {
            unpack(Input.member(zip, member, input.name + "/" + member.getName()), depth + 1);
        }
        return true;
    }

    private static List<? extends ZipEntry> members(ZipFile zip) throws ZipException {
        try {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory() && !isHidden(entry.getName()))
                    .sorted(Comparator.comparing(entry -> naturalOrder(entry.getName())))
                    .toList();
        } catch (IllegalArgumentException e) {
            // How the JDK reports a member's name or comment that is not the UTF-8 it claims to be.
            throw new ZipException("its list of members is damaged: " + e.getMessage());
        }
    }

    private static boolean isHidden(String path) {
        String name = "/" + path.replace('\\', '/').replace("./", "/");
        return name.contains("/.")
                || name.contains("/__MACOSX/")
                || name.contains("/~$")
                || WINDOWS_HIDDEN.matcher(name).find();
    }

    /** Puts run2 before run10. */
    private static String naturalOrder(String name) {
        return Pattern.compile("\\d+")
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }

    /** The key file that names the channels of a SIMA file: beside it in the zip, or on disk. */
    public @Nullable Input keyFor(Input series, boolean lookOnDisk) throws IOException {
        String name = series.name.endsWith(".gz") ? series.name.substring(0, series.name.length() - 3) : series.name;
        String stem = name.substring(0, name.lastIndexOf('.') < 0 ? name.length() : name.lastIndexOf('.'));
        for (Input input : found) {
            if (input.name.equalsIgnoreCase(stem + ".key")) {
                return input;
            }
        }
        for (String ending : lookOnDisk ? List.of(".key", ".KEY") : List.<String>of()) {
            java.io.File key = new java.io.File(stem + ending);
            if (key.isFile()) {
                return Input.file(key.toPath(), key.toString());
            }
        }
        return null;
    }
}
