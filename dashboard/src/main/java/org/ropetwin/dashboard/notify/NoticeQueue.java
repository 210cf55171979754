package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** News of the service itself on its way to one target. It waits in memory, since Kafka may be what has failed. */
final class NoticeQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NoticeQueue.class);
    private static final int MOST_WAITING = 20;

    private final Target target;
    private final AlertTransport transport;
    private final ThreadPoolExecutor sender;

    NoticeQueue(Target target) {
        this.target = target;
        transport = target.newTransport();
        sender = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_WAITING),
                work -> {
                    Thread thread = new Thread(work, "notices-" + target.name);
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }

    void offer(Notification notice) {
        if (target.interest.takesNotice(notice.alert().severity())) {
            sender.execute(() -> send(notice));
        }
    }

    private void send(Notification notice) {
        int refusals = 0;
        for (int failures = 1; ; failures++) {
            try {
                transport.send(notice);
                return;
            } catch (IOException | RuntimeException e) {
                if (e instanceof AlertTransport.RefusedException && ++refusals == Courier.MOST_REFUSALS) {
                    LOG.warn("Gave up telling {} about the service: {}", target, AlertTransport.problem(e));
                    return;
                } else if (failures == 1) {
                    LOG.warn(
                            "Cannot tell {} about the service, and will keep trying: {}",
                            target,
                            AlertTransport.problem(e));
                }
            }
            try {
                TimeUnit.MICROSECONDS.sleep(Courier.pause(failures));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    /** The last notice may say why the service is stopping, so it gets a moment. */
    @Override
    public void close() {
        sender.shutdown();
        try {
            if (!sender.awaitTermination(2, TimeUnit.SECONDS)) {
                sender.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
