package org.ringside.server.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.openjdk.jmh.generators.core.BenchmarkGenerator;
import org.openjdk.jmh.generators.core.FileSystemDestination;
import org.openjdk.jmh.generators.reflection.RFGeneratorSource;

/** Generates and compiles JMH's harness for some classes, and times their benchmarks with it. */
final class Jmh implements AutoCloseable {
  /** Names a folder that lasts for all the JVMs of one run. */
  static final String SCRATCH = "ringside.jmh.scratch";

  private final Path scratch = Files.createTempDirectory("ringside-jmh");
  private final String classPath =
      System.getProperty("java.class.path") + File.pathSeparator + scratch;
  private final int warmUpMs;

  Jmh(Collection<Class<?>> classes, int warmUpMs) throws IOException {
    this.warmUpMs = warmUpMs;
    RFGeneratorSource source = new RFGeneratorSource();
    classes.forEach(source::processClasses);
    FileSystemDestination generated = new FileSystemDestination(scratch.toFile(), scratch.toFile());
    BenchmarkGenerator generator = new BenchmarkGenerator();
    generator.generate(source, generated);
    generator.complete(source, generated);
    if (generated.hasErrors()) {
      throw new IllegalArgumentException(generated.getErrors().toString());
    }
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-nowarn", "-cp", classPath));
    files().stream().map(Path::toString).filter(name -> name.endsWith(".java")).forEach(javac::add);
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new))
        != 0) {
      throw new IllegalStateException("JMH's generated code does not compile");
    }
  }

  /**
   * The nanoseconds of each benchmark that the pattern finds, by its full name, each in a JVM of
   * its own. Each is its fastest single call, which other work on the machine moves least.
   */
  Map<String, Double> time(String pattern, List<String> javaOptions)
      throws IOException, InterruptedException {
    Path results = scratch.resolve("results.json");
    Path log = scratch.resolve("jmh.log");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(javaOptions);
    command.addAll(List.of("-D" + SCRATCH + "=" + scratch, "-Djmh.ignoreLock=true"));
    command.addAll(List.of("-cp", classPath, "org.openjdk.jmh.Main", pattern));
    // With -Xbatch a call waits for the compiler, so warming up cannot end before it does.
    String plan =
        "-bm sample -tu ns -f 1 -foe true -wi 5 -w %dms -i 2 -r 150ms -jvmArgsAppend -Xbatch";
    command.addAll(List.of(plan.formatted(warmUpMs / 5).split(" ")));
    command.addAll(List.of("-rf", "json", "-rff", results.toString()));
    Process jmh =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (jmh.waitFor() != 0) {
      throw new IllegalStateException("JMH failed:\n" + Files.readString(log));
    }
    Map<String, Double> nanos = new HashMap<>();
    for (JsonNode result : new ObjectMapper().readTree(results.toFile())) {
      nanos.put(
          result.get("benchmark").asText(),
          result.at("/primaryMetric/scorePercentiles/0.0").asDouble());
    }
    return nanos;
  }

  /** Each before the folder that holds it. */
  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }

  @Override
  public void close() throws IOException {
    for (Path file : files()) {
      Files.delete(file);
    }
  }
}
