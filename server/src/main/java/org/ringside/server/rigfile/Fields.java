package org.ringside.server.rigfile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/** The keys of a YAML mapping, with merge keys resolved. */
final class Fields {
  private static final String MERGE_KEY = "<<";
  private static final int MAX_MERGES = 32;
  private static final int MAX_KEYS = 256;

  private final Value mapping;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
  private int merges;

  Fields(Value mapping) {
    this.mapping = mapping;
    collect(mapping);
  }

  /** Refuses any other key, except those that start with "x-", which are the user's own. */
  Fields allowing(List<String> known) {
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
  boolean mentions(String key) {
    return entries.containsKey(key);
  }

  boolean has(String key) {
    return entries.containsKey(key) && !required(key).isNull();
  }

  Value required(String key) {
    NodeTuple entry = entries.get(key);
    if (entry == null) {
      throw mapping.error("the key \"" + key + "\" is missing. Add it; see docs/rig-file.md.");
    }
    return mapping.child(key, entry.getValueNode());
  }

  <T> @Nullable T optional(String key, Function<Value, @Nullable T> reader) {
    return has(key) ? reader.apply(required(key)) : null;
  }

  /** Own keys win over merged ones, and earlier merges over later ones. */
  private void collect(Value value) {
    if (!(value.node() instanceof MappingNode node)) {
      throw value.invalid("must hold lines of the form \"key: value\". See docs/rig-file.md.");
    }
    if (node.getValue().size() > MAX_KEYS) {
      throw value.invalid("has more than " + MAX_KEYS + " keys. Start each camera with \"- \".");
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
