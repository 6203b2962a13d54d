package org.ringside.server.cli;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.ringside.model.InputException;
import org.ringside.server.hub.Streams;
import org.ringside.server.metrics.ProcessMetrics;
import org.ringside.server.relay.Edge;
import org.ringside.server.relay.Relay;
import org.ringside.server.relay.RelayAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "edge",
    description = "Serves the streams of other machines, from a NATS relay.",
    sortOptions = false)
final class EdgeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin RelayOptions relayOptions = new RelayOptions();
  @Mixin WebOptions web = new WebOptions();

  @Override
  public Integer call() throws InterruptedException {
    web.check();
    RelayAddress address = relayOptions.address();
    if (address == null) {
      throw new InputException("an edge needs --relay URL, the same that its origins have.");
    }
    return Interruptible.run(() -> serve(address));
  }

  private void serve(RelayAddress address) throws InterruptedException {
    PrometheusMeterRegistry metrics = ProcessMetrics.newRegistry();
    Streams streams = new Streams(List.of());
    try (Front front = new Front(web, spec.commandLine().getOut());
        Relay relay = Relay.open(address, metrics)) {
      front.listen(streams, metrics);
      front.printList();
      front.printNotes("/");
      new Edge(relay, streams, metrics, web.access::needsToken, front::printStream).start();
      new CountDownLatch(1).await();
    }
  }
}
