package org.ringside.server.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The metrics of the process as a whole. */
public final class ProcessMetrics {
  /** Micrometer's names for these break Prometheus's rules. */
  private static final Set<String> MISNAMED =
      Set.of("system.cpu.count", "process.cpu.time", "system.load.average.1m", "jvm.buffer.count");

  private static final Path STATUS = Path.of("/proc/self/status");
  private static final Pattern RESIDENT_KIB = Pattern.compile("VmRSS:\\s*(\\d+)");

  private ProcessMetrics() {}

  public static PrometheusMeterRegistry newRegistry() {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    registry.config().meterFilter(MeterFilter.deny(id -> MISNAMED.contains(id.getName())));
    List.of(
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    Gauge.builder("process.resident.memory", ProcessMetrics::residentBytes)
        .description("Memory in use, that of codecs included; on Linux only")
        .baseUnit("bytes")
        .register(registry);
    return registry;
  }

  /** NaN except on Linux. */
  public static double residentBytes() {
    try {
      Matcher line = RESIDENT_KIB.matcher(Files.readString(STATUS));
      return line.find() ? 1024 * Double.parseDouble(line.group(1)) : Double.NaN;
    } catch (IOException elsewhere) {
      return Double.NaN;
    }
  }
}
