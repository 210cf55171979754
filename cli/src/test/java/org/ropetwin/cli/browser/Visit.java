package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one service and one signed-in browser. Each has assets of its own, and must leave the console clean. */
abstract class Visit {
    final Site site;
    final Browser browser;

    @TempDir
    Path folder;

    Visit(Site site, Browser browser) {
        this.site = site;
        this.browser = browser;
    }

    /** Goes to a page without loading the dashboard again. */
    Browser open(String page) {
        browser.driver.get(site.url() + "/#" + page);
        return browser;
    }

    Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    @AfterEach
    void leavesNoConsoleError() {
        if (browser.isChromium()) {
            browser.screen(1440, "light");
        }
        browser.script("document.querySelectorAll('dialog').forEach((box) => box.close())");
        assertThat(browser.consoleErrors()).isEmpty();
    }
}
