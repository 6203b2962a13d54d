package org.ringside.server.textfile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/** The keys of a mapping, with merge keys resolved. */
public final class Fields {
  private static final String MERGE_KEY = "<<";
  private static final int MAX_MERGES = 32;
  private static final int MAX_KEYS = 8192;

  private final Value mapping;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
  private int merges;

  public Fields(Value mapping) {
    this.mapping = mapping;
    collect(mapping);
  }

  /** Refuses any other key, except those that start with "x-", which are the user's own. */
  public Fields allowing(List<String> known) {
    entries.forEach(
        (key, entry) -> {
          if (!known.contains(key) && !key.startsWith("x-")) {
            throw mapping
                .child(key, entry.getKeyNode())
                .error("unknown key " + Value.quote(key) + ". " + Spelling.advice(key, known));
          }
        });
    return this;
  }

  /** Whether the key is there, even with no value. */
  public boolean mentions(String key) {
    return entries.containsKey(key);
  }

  public boolean has(String key) {
    return entries.containsKey(key) && !required(key).isNull();
  }

  public Value required(String key) {
    NodeTuple entry = entries.get(key);
    if (entry == null) {
      throw mapping.error("the key \"" + key + "\" is missing. " + misspelling(key));
    }
    return mapping.child(key, entry.getValueNode());
  }

  public <T> @Nullable T optional(String key, Function<Value, @Nullable T> reader) {
    return has(key) ? reader.apply(required(key)) : null;
  }

  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  /** The value of the first of these keys that is there. */
  public @Nullable Value first(String... keys) {
    return Stream.of(keys).filter(this::has).findFirst().map(this::required).orElse(null);
  }

  private String misspelling(String missing) {
    return keys().stream()
        .filter(key -> !key.startsWith("x-") && Spelling.isSlipFor(key, missing))
        .findFirst()
        .map(key -> "Is " + Value.quote(key) + " a slip for it?")
        .orElse("Add it.");
  }

  /** Own keys win over merged ones, and earlier merges over later ones. */
  private void collect(Value value) {
    if (!(value.node() instanceof MappingNode node)) {
      throw value.invalid("must hold lines of the form \"key: value\".");
    }
    if (node.getValue().size() > MAX_KEYS) {
      throw value.invalid("has more than " + MAX_KEYS + " keys. Is it the right file?");
    }
    Map<String, Value> seen = new HashMap<>();
    Value merged = null;
    for (NodeTuple entry : node.getValue()) {
      Value key = value.child("a key", entry.getKeyNode());
      Value earlier = seen.put(key.text(), key);
      if (earlier != null) {
        throw key.error(
            "the key %s already stands on line %d. Remove one, or start a new camera with \"- \"."
                .formatted(Value.quote(key.text()), earlier.line()));
      }
      if (key.text().equals(MERGE_KEY)) {
        merged = value.child(MERGE_KEY, entry.getValueNode());
      } else {
        entries.putIfAbsent(key.text(), entry);
      }
    }
    if (merged != null) {
      merge(merged);
    }
  }

  private void merge(Value merged) {
    for (Value part : merged.isList() ? merged.items("[*a, *b]") : List.of(merged)) {
      if (++merges > MAX_MERGES) {
        throw mapping.error(
            "more than " + MAX_MERGES + " mappings are merged here, or one merges itself.");
      }
      collect(part);
    }
  }
}
