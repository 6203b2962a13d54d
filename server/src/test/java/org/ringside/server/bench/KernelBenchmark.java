package org.ringside.server.bench;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.incubator.vector.IntVector;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times each vector kernel beside its scalar twin. A pair is two JMH benchmarks, {@code nameVector}
 * and {@code nameScalar}, of a class whose name ends in {@code Pairs}.
 */
@Command(name = "KernelBenchmark")
public final class KernelBenchmark implements Callable<Integer> {
  private static final int AIM = 3;

  @Parameters(arity = "0..1", description = "A pattern to find in names such as depth.census.")
  private Pattern filter = Pattern.compile("");

  @Option(names = "--bits", split = ",", description = "Of 512, 256 and 128; by default all.")
  private List<Integer> widths = List.of(512, 256, 128);

  @Option(names = "--warm-up-ms", description = "For each twin; raise it on a busy machine.")
  private int warmUpMs = 1500;

  private record Pair(Class<?> holder, String kernel) {
    String benchmark() {
      return holder.getName() + "." + kernel;
    }
  }

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new KernelBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, Pair> pairs = findPairs();
    int widest = IntVector.SPECIES_PREFERRED.vectorBitSize();
    List<Integer> possible = widths.stream().filter(bits -> bits <= widest).toList();
    if (pairs.isEmpty() || possible.isEmpty()) {
      System.err.printf(
          "No pair matches '%s' at %s bits; this machine has %d.%n", filter, widths, widest);
      return 2;
    }
    String pattern =
        pairs.values().stream()
            .map(pair -> Pattern.quote(pair.benchmark()))
            .collect(Collectors.joining("|", "^(", ")(Vector|Scalar)$"));
    Set<Class<?>> holders = pairs.values().stream().map(Pair::holder).collect(Collectors.toSet());
    Map<String, String> lines = new LinkedHashMap<>();
    try (Jmh jmh = new Jmh(holders, warmUpMs)) {
      for (int bits : possible) {
        Table table = new Table("Vector kernels at " + bits + " bits");
        Map<String, Double> nanos = jmh.time(pattern, optionsFor(bits));
        pairs.forEach(
            (name, pair) -> {
              double vector = nanos.get(pair.benchmark() + "Vector");
              double scalar = nanos.get(pair.benchmark() + "Scalar");
              table.figure(
                  name, 1e6 / vector, "calls a ms", "scalar twin", 1e6 / scalar, ">= " + AIM + "x");
              String cell =
                  " %6.1fx%s (%7.1f us)"
                      .formatted(scalar / vector, scalar < AIM * vector ? "!" : " ", vector / 1e3);
              lines.merge(name, cell, String::concat);
            });
      }
    }
    System.out.printf(
        "%nTimes the scalar twin's speed, and the vector kernel's time, at %s bits%n", possible);
    lines.forEach((name, cells) -> System.out.printf("%-28s%s%n", name, cells));
    return 0;
  }

  private Map<String, Pair> findPairs() {
    Map<String, Pair> pairs = new TreeMap<>();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(file -> file.contains("Pairs.class"))
            .importPackages("org.ringside.server")) {
      for (Method method : found.reflect().getMethods()) {
        String kernel = method.getName().replaceFirst("Vector$", "");
        String name = found.getPackageName().replace("org.ringside.server.", "") + "." + kernel;
        if (method.getName().endsWith("Vector") && filter.matcher(name).find()) {
          pairs.put(name, new Pair(found.reflect(), kernel));
        }
      }
    }
    return pairs;
  }

  /** At 256 bits, without the instructions that only AVX-512 has. */
  private static List<String> optionsFor(int bits) {
    boolean isAvx2 = bits == 256 && System.getProperty("os.arch").matches("amd64|x86_64");
    return List.of(isAvx2 ? "-XX:UseAVX=2" : "-XX:MaxVectorSize=" + bits / 8);
  }
}
