package org.ringside.server.web;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import org.ringside.server.hub.Streams;
import org.ringside.server.web.access.Access;

/** What a web server serves, and to whom. */
public record Site(Streams streams, PrometheusMeterRegistry registry, Access access) {}
