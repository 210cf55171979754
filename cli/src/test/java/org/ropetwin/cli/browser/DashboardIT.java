package org.ropetwin.cli.browser;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;

/** The dashboard in Chromium, against the real service. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class DashboardIT {
    private static Browser chromium;
    private static Site service;

    @BeforeAll
    static void signIn(@TempDir Path data) {
        chromium = Browser.chromium();
        service = new Site(Served.start(data));
        chromium.driver.get(service.signInLink());
        chromium.sees("h1", "Fleet");
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
        if (chromium != null) {
            chromium.close();
        }
    }

    @Nested
    @Order(1)
    class OnAnEmptyInstallation extends FirstVisit {
        OnAnEmptyInstallation() {
            super(service, chromium);
        }
    }

    @Nested
    class Watching extends WatchingJobs {
        Watching() {
            super(service, chromium);
        }
    }

    @Nested
    class Recording extends RecordingJobs {
        Recording() {
            super(service, chromium);
        }
    }

    @Nested
    class OfAStructure extends StructureJobs {
        OfAStructure() {
            super(service, chromium);
        }
    }

    @Nested
    class OfABridge extends BridgeJobs {
        OfABridge() {
            super(service, chromium);
        }
    }

    @Nested
    class OfAFloater extends FloaterJobs {
        OfAFloater() {
            super(service, chromium);
        }
    }

    @Nested
    class OverAWholeLife extends WholeLifeJobs {
        OverAWholeLife() {
            super(service, chromium);
        }
    }

    @Nested
    class InDoubt extends DoubtfulFigures {
        InDoubt() {
            super(service, chromium);
        }
    }

    @Nested
    class Warned extends Warnings {
        Warned() {
            super(service, chromium);
        }
    }

    @Nested
    class AskingAtLength extends LongQuestions {
        AskingAtLength() {
            super(service, chromium);
        }
    }

    @Nested
    class Careless extends CarelessUse {
        Careless() {
            super(service, chromium);
        }
    }

    @Nested
    class OnEveryPage extends PageQualities {
        OnEveryPage() {
            super(service, chromium);
        }
    }
}
