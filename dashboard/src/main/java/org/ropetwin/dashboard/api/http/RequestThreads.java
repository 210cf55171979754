package org.ropetwin.dashboard.api.http;

import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that requests wait on. There is no queue: one request too many is refused at once. */
@Factory
public final class RequestThreads {
    public static final String NAME = "requests";
    static final int MOST = 1024;

    @Singleton
    @Named(NAME)
    @Bean(preDestroy = "shutdownNow")
    ExecutorService requests() {
        return new ThreadPoolExecutor(
                0, MOST, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), new DefaultThreadFactory("request", true));
    }
}
