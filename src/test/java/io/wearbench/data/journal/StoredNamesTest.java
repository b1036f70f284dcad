package io.wearbench.data.journal;

import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Entry;
import io.wearbench.testing.Promised;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A run's folder holds these records as JSON, so the names of their fields and of their enum
 * constants are a file format. A rename that would change a stored name fails here.
 */
class StoredNamesTest {
  @Test
  void namesInTheJournalAndTheFilesBesideIt() {
    Set<String> names = new TreeSet<>();
    Stream.concat(
            Stream.of(Entry.class.getPermittedSubclasses()),
            Stream.of(Manifest.class, Checkpoint.class, DevicePath.class))
        // A cycle is stored as packed bytes, without names.
        .filter(type -> type != CycleDone.class)
        .forEach(type -> collect(type, names));
    Promised.names("stored", names);
  }

  private static void collect(Type type, Set<String> names) {
    if (type instanceof ParameterizedType collection) {
      Stream.of(collection.getActualTypeArguments()).forEach(item -> collect(item, names));
    } else if (type instanceof Class<?> plain && plain.getName().startsWith("io.wearbench")) {
      String owner = plain.getName().substring(plain.getPackageName().length() + 1);
      if (plain.isEnum()) {
        Stream.of(plain.getEnumConstants()).forEach(value -> names.add(owner + "." + value));
        return;
      }
      StoredJson.MAPPER
          .getSerializationConfig()
          .introspect(StoredJson.MAPPER.constructType(plain))
          .findProperties()
          .forEach(
              property -> {
                names.add(owner + "." + property.getName());
                collect(property.getGetter().getAnnotated().getGenericReturnType(), names);
              });
    }
  }
}
