package org.ropetwin.dashboard.api.http;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Routes that may block, and that read their own bodies: loggers and curl seldom send the right Content-Type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Consumes(MediaType.ALL)
@Produces(MediaType.ALL)
@ExecuteOn(RequestThreads.NAME)
public @interface Routes {
    String API = "/api/v1";
}
