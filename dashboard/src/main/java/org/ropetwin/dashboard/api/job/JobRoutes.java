package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Status;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Routes;

/** A job is at one address: 202 with its progress while it runs, and then the answer that its route would have given. */
@Controller(JobRoutes.PATH)
@Routes
final class JobRoutes {
    static final String PATH = Routes.API + "/jobs";

    private final Jobs jobs;

    JobRoutes(Jobs jobs) {
        this.jobs = jobs;
    }

    @Get("/{id}")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> poll(Call call, @PathVariable String id) {
        call.query();
        return jobs.poll(call, id);
    }

    @Delete("/{id}")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    @Status(HttpStatus.NO_CONTENT)
    void delete(Call call, @PathVariable String id) {
        call.query();
        jobs.delete(call, id);
    }
}
