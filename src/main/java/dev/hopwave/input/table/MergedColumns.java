package dev.hopwave.input.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of a table whose parts may differ, each in a type that holds the values of all. */
final class MergedColumns {
  /** In a field's metadata, says why its values are not to be trusted. */
  private static final String FAULT = "hopwave.fault";

  /** In a field's metadata, marks doubles that some part stores in single precision. */
  private static final String FLOATS = "hopwave.floats";

  private static final int LONG_DIGITS = 19;

  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, Set<DataType>> storedTypes = new HashMap<>();

  private final Map<String, String> unreadable = new HashMap<>();
  private final List<String> uuidColumns;

  MergedColumns(List<String> uuidColumns) {
    this.uuidColumns = uuidColumns;
  }

  /** Stands for a column that Spark cannot read. */
  static StructField unreadable(String name, String storedAs) {
    String fault =
        "Spark cannot read column %s, which is stored as '%s'. Write it again in another type%s"
            .formatted(name, storedAs, storedAs.contains("NANOS") ? ", such as microseconds" : "");
    return new StructField(
        name, DataTypes.NullType, true, new MetadataBuilder().putString(FAULT, fault).build());
  }

  /** Adds a part's columns. Names match in any case. */
  void add(StructType part) {
    for (StructField field : part.fields()) {
      names.putIfAbsent(key(field), field.name());
      Set<DataType> types = storedTypes.computeIfAbsent(key(field), k -> new LinkedHashSet<>());
      if (!field.dataType().equals(DataTypes.NullType)) {
        types.add(field.dataType());
      }
      fault(field.metadata()).ifPresent(fault -> unreadable.putIfAbsent(key(field), fault));
    }
  }

  /** Returns the columns, with the null type for each that Spark can read in no part. */
  StructType schema() {
    StructType schema = new StructType();
    for (Map.Entry<String, String> name : names.entrySet()) {
      Set<DataType> types = Objects.requireNonNull(storedTypes.get(name.getKey()));
      Optional<DataType> common = Optional.of(DataTypes.NullType);
      for (DataType type : types) {
        common = common.flatMap(soFar -> wider(soFar, type));
      }
      MetadataBuilder notes = new MetadataBuilder();
      if (common.isEmpty() || (types.size() > 1 && uuidColumns.contains(name.getValue()))) {
        notes.putString(FAULT, clash(name.getValue(), types));
      } else if (unreadable.containsKey(name.getKey())) {
        notes.putString(FAULT, unreadable.get(name.getKey()));
      } else if (types.size() > 1 && types.contains(DataTypes.FloatType)) {
        notes.putBoolean(FLOATS, true);
      }
      schema =
          schema.add(name.getValue(), common.orElse(DataTypes.StringType), true, notes.build());
    }
    return schema;
  }

  /**
   * Returns the schema in which to read a part: the table's, but with the part's own type wherever
   * a cast must follow, and without what Spark cannot read.
   */
  static StructType toRead(StructType table, StructType part) {
    Map<String, StructField> own = new HashMap<>();
    Stream.of(part.fields()).forEach(field -> own.putIfAbsent(key(field), field));
    StructType read = new StructType();
    for (StructField field : table.fields()) {
      StructField stored = own.getOrDefault(key(field), field);
      if (!stored.dataType().equals(DataTypes.NullType)) {
        // Spark's readers match nested fields by name, where a cast would go by position.
        read =
            read.add(
                stored.name(),
                (field.dataType() instanceof AtomicType ? stored : field).dataType());
      }
    }
    return read;
  }

  /** Says why a column can neither hold ids nor choose rows, if that is so. */
  static Optional<String> fault(Metadata column) {
    return column.contains(FAULT) ? Optional.of(column.getString(FAULT)) : Optional.empty();
  }

  /** Whether only some parts store the column in single precision. */
  static boolean hasFloats(StructField column) {
    return column.metadata().contains(FLOATS);
  }

  private static String clash(String column, Set<DataType> types) {
    return "its parts store column %s in types that do not go together: %s. Write them again in one type"
        .formatted(
            column,
            types.stream().map(DataType::simpleString).collect(Collectors.joining(" and ")));
  }

  private static Optional<DataType> wider(DataType one, DataType other) {
    if (one.equals(other) || one.equals(DataTypes.NullType)) {
      return Optional.of(other);
    } else if (one instanceof NumericType && other instanceof NumericType) {
      return Optional.of(widerNumber(one, other));
    } else if (isSpelledOneWay(one) && isSpelledOneWay(other)) {
      return Optional.of(DataTypes.StringType);
    }
    return one instanceof AtomicType ? Optional.empty() : withFieldsOfBoth(one, other);
  }

  private static DataType widerNumber(DataType one, DataType other) {
    if (IdColumns.isWhole(one) && IdColumns.isWhole(other)) {
      return DataTypes.LongType;
    } else if (exact(one) instanceof DecimalType first
        && exact(other) instanceof DecimalType second) {
      int scale = Math.max(first.scale(), second.scale());
      int digits = Math.max(first.precision() - first.scale(), second.precision() - second.scale());
      return DataTypes.createDecimalType(
          Math.min(DecimalType.MAX_PRECISION(), digits + scale), scale);
    }
    return DataTypes.DoubleType;
  }

  private static DataType exact(DataType number) {
    return IdColumns.isWhole(number) ? DataTypes.createDecimalType(LONG_DIGITS, 0) : number;
  }

  /** As a string, the double 7 is "7.0", which is not the id "7". */
  private static boolean isSpelledOneWay(DataType type) {
    return IdColumns.isWhole(type)
        || type.equals(DataTypes.StringType)
        || type.equals(DataTypes.BinaryType);
  }

  private static Optional<DataType> withFieldsOfBoth(DataType one, DataType other) {
    try {
      StructType both =
          new StructType().add("value", one).merge(new StructType().add("value", other), false);
      return Optional.of(both.fields()[0].dataType());
    } catch (Exception clash) {
      return Optional.empty();
    }
  }

  static String key(StructField column) {
    return column.name().toLowerCase(Locale.ROOT);
  }
}
