package org.pcal.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;

/**
 * A value on its way between processes, or the reason that bad input gave none. Were that thrown in
 * a task, Spark would try again and log a stack trace each time.
 *
 * <p>A parcel asks for Java's serialization even where the session uses Kryo, which cannot rebuild
 * records.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(@Nullable T value, String refusal) implements Serializable {
  static <T> Parcel<T> of(Supplier<T> work) {
    try {
      return new Parcel<>(work.get(), "");
    } catch (InputException e) {
      return new Parcel<>(null, String.valueOf(e.getMessage()));
    }
  }

  T open() {
    if (value == null) {
      throw new InputException(refusal);
    }
    return value;
  }
}
