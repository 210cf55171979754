package org.ropetwin.dashboard.api.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.HeldFleet;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.access.Role;

class JobTableTest {
    private static final Job.Request REQUEST = new Job.Request("/", Json.MAPPER.createObjectNode());

    private final AtomicLong nanos = new AtomicLong();
    private final JobTable table = new JobTable(nanos::get);
    private final Grant ada = grant("ada");

    private static Grant grant(String name) {
        return new Grant(name, Role.VIEWER, List.of(), "2026-01-01T00:00:00Z", "test");
    }

    /** Its work is never given a thread. */
    private Job running(Grant owner) {
        return added(new Job(owner, REQUEST, new HeldFleet(), inquiry -> JobResult.json(1), work -> {}));
    }

    private Job finished(Grant owner) {
        return added(new Job(owner, REQUEST, new HeldFleet(), inquiry -> JobResult.json(1), Runnable::run));
    }

    private Job added(Job job) {
        table.add(job);
        return job;
    }

    private void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
        table.removeAbandoned();
    }

    private void assertGone(Job job) {
        assertThat(table.find(job.id, job.owner)).isEmpty();
    }

    @Test
    void aJobRunsWhileItIsPolledAndIsStoppedWhenItIsNot() throws InterruptedException {
        HeldFleet fleet = new HeldFleet();
        Job job = added(new Job(
                ada,
                REQUEST,
                fleet,
                inquiry -> JobResult.json(inquiry.ask("stay", Question.present())),
                work -> new Thread(work).start()));
        HeldFleet.Asked<?> asked = fleet.next();
        for (int i = 0; i < 100; i++) {
            pass(JobTable.STOPPED_AFTER);
            assertThat(table.find(job.id, ada)).containsSame(job);
        }
        pass(JobTable.STOPPED_AFTER.plusSeconds(1));
        asked.awaitCancelled();
        assertGone(job);
    }

    @Test
    void anAnswerIsKeptLongerButNotForEver() {
        Job job = finished(ada);
        pass(JobTable.KEPT_FOR);
        assertThat(table.find(job.id, ada)).containsSame(job);
        pass(JobTable.KEPT_FOR.plusSeconds(1));
        assertGone(job);
    }

    @Test
    void oneTokenCannotTakeEveryPlace() {
        List<Job> own = Stream.generate(() -> running(ada))
                .limit(JobTable.MOST_RUNNING_OF_A_TOKEN)
                .toList();
        assertThatThrownBy(() -> running(ada)).hasMessageContaining("A token may have 16");
        table.remove(own.get(0));
        running(ada);
        for (int i = own.size(); i < JobTable.MOST_RUNNING; i++) {
            running(grant("other " + i));
        }
        assertThatThrownBy(() -> running(grant("last"))).hasMessageContaining("Already running 64");
    }

    @Test
    void aTokensOldestAnswerMakesRoomAndNoOneElses() {
        Job others = finished(grant("bo"));
        Job stillRunning = running(ada);
        List<Job> own = Stream.generate(() -> finished(ada))
                .limit(JobTable.MOST_KEPT_OF_A_TOKEN)
                .toList();
        assertGone(own.get(0));
        for (Job kept : List.of(others, stillRunning, own.get(1))) {
            assertThat(table.find(kept.id, kept.owner)).containsSame(kept);
        }
    }
}
